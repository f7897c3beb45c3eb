package org.meterwave.mms.client;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import java.net.SocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.exchange.Initiate;
import org.meterwave.mms.exchange.MmsHandler;
import org.meterwave.mms.osi.PeerFaults;
import org.meterwave.mms.osi.Primitive;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.ConfirmedResponse;
import org.meterwave.mms.pdu.GetNameList;
import org.meterwave.mms.pdu.InformationReport;
import org.meterwave.mms.pdu.ObtainFile;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.Reject;
import org.meterwave.mms.pdu.Service;
import org.meterwave.mms.pdu.ServiceError;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The calling end of the MMS protocol machine. */
final class ClientHandler extends MmsHandler implements ClientAssociation {
    private static final Logger LOG = LoggerFactory.getLogger(ClientHandler.class);
    private static final int MAX_NAMES = 1_000_000;

    /** Every IEC 61850 server has this service. Some advertise Status and Identify, yet answer neither. */
    private static final GetNameList.Request PROBE =
            new GetNameList.Request(GetNameList.ObjectClass.DOMAIN, ObjectName.Scope.VMD, "", null);

    private final MmsClient client;
    private final ClientListener listener;
    private @Nullable CompletableFuture<ClientAssociation> opening;
    private @Nullable Initiate terms;
    private @Nullable CompletableFuture<Void> concluding;
    private boolean concludeSent;
    private @Nullable OfferedFiles offered;

    ClientHandler(
            MmsClient client, Channel channel, ClientListener listener, CompletableFuture<ClientAssociation> opening) {
        super(channel, client.options.limits());
        this.client = client;
        this.listener = listener;
        this.opening = opening;
    }

    void connect(SocketAddress server) {
        setDeadline(client.options.connectTimeout(), "association");
        CompletableFuture<ClientAssociation> opened = requireNonNull(opening);
        channel().connect(server).addListener(connection -> {
            // When it fails because we closed the channel, the reason for that is the one to report.
            if (!connection.isSuccess() && state() == State.ASSOCIATING) {
                end(MmsClient.unreachable(server, connection.cause()));
            }
        });
        opened.whenComplete((association, failure) -> {
            if (failure != null) {
                close();
            }
        });
    }

    @Override
    public void channelActive(ChannelHandlerContext ctx) {
        transmit(new Primitive(Primitive.Kind.CONNECT, client.initiates.encode(client.proposal)));
    }

    @Override
    protected void onInitiate(Primitive primitive) {
        Initiate answer = client.initiates.decode(primitive.userData());
        ServiceError objection = answer.objection();
        if (primitive.kind() == Primitive.Kind.REFUSE || answer.request() || objection != null) {
            throw PeerFaults.refusal(objection == null ? "no reason given" : objection);
        }
        terms = answer;
        open(answer.agree(client.options.limits()));
        CompletableFuture<ClientAssociation> opened = requireNonNull(opening);
        opening = null;
        opened.complete(this);
    }

    @Override
    protected void onPdu(Pdu pdu) {
        if (pdu instanceof InformationReport report) {
            try {
                listener.onReport(report);
            } catch (RuntimeException e) {
                LOG.warn("A listener failed on a report from {}", channel().remoteAddress(), e);
            }
        } else if (pdu instanceof Pdu.Request request) {
            serve(request);
        } else if (pdu instanceof Pdu.ConcludeRequest) {
            // IEC 61850 has only the client conclude, but MMS lets either end.
            transmit(new Pdu.ConcludeResponse());
            concluded();
            setDeadline(client.options.callTimeout(), "release");
        } else if (!concludeSent) {
            reject(Reject.NO_INVOKE_ID, Reject.Reason.INVALID_PDU);
        } else if (pdu instanceof Pdu.ConcludeFailure failure) {
            abort(new MmsException(failure.error(), "the server would not conclude"));
        } else {
            concluded();
            transmit(Primitive.of(Primitive.Kind.RELEASE_REQUEST));
        }
    }

    /** A server asks something of a client only to fetch a file that the client offers. */
    private void serve(Pdu.Request request) {
        try {
            ConfirmedResponse response = offered().serve(request.body(), limits().maxPduSize());
            if (response == null) {
                reject(request.invokeId(), Reject.Reason.UNRECOGNIZED_SERVICE);
            } else {
                extendCalls(Service.OBTAIN_FILE);
                respond(request.invokeId(), response);
            }
        } catch (MmsException e) {
            transmit(new Pdu.Failure(request.invokeId(), requireNonNull(e.serviceError())));
        }
    }

    private OfferedFiles offered() {
        if (offered == null) {
            offered = new OfferedFiles();
        }
        return offered;
    }

    /** Offers a file to the server, and tells it to fetch it. */
    CompletableFuture<Void> upload(ClientAssociation caller, String name, byte[] content) {
        CompletableFuture<Void> result = new CompletableFuture<>();
        boolean started = onLoop(() -> {
            OfferedFiles files = offered();
            if (!files.offer(name, content)) {
                result.completeExceptionally(new MmsException(ServiceError.FILE_BUSY, name + " is being sent already"));
                return;
            }
            caller.call(new ObtainFile.Request(name, name)).whenComplete((response, failure) -> {
                files.withdraw(name);
                settle(result, failure);
            });
        });
        return started ? result : CompletableFuture.failedFuture(closedHere());
    }

    @Override
    protected void onSilence() {
        call(PROBE).whenComplete((response, failure) -> {
            if (failure instanceof MmsException e && e.kind() == MmsException.Kind.TIMEOUT) {
                end(new MmsException(MmsException.Kind.TIMEOUT, "the server has gone silent"));
            }
        });
    }

    @Override
    protected void onClosed(MmsException why) {
        if (opening != null) {
            opening.completeExceptionally(why);
            return;
        }
        try {
            listener.onClosed(why);
        } catch (RuntimeException e) {
            LOG.warn("A listener failed on the close of {}", channel().remoteAddress(), e);
        }
        if (concluding != null) {
            // Some servers answer a conclude by hanging up, which ends the association just as well.
            boolean orderly = why.kind() == MmsException.Kind.CLOSED || why.kind() == MmsException.Kind.CONNECTION_LOST;
            settle(concluding, concludeSent && orderly ? null : why);
        }
    }

    @Override
    protected int maxOwnCalls() {
        return limits().maxOutstanding();
    }

    @Override
    protected boolean acceptsCalls() {
        return isOpen() && concluding == null;
    }

    @Override
    protected void onNoCallsPending() {
        if (concluding != null && !concludeSent && isOpen()) {
            concludeSent = true;
            setDeadline(client.options.callTimeout(), "answer to conclude");
            transmit(new Pdu.ConcludeRequest());
        }
    }

    @Override
    public CompletableFuture<Void> conclude() {
        CompletableFuture<Void> result = new CompletableFuture<>();
        boolean started = onLoop(() -> {
            if (concluding != null) {
                concluding.whenComplete((done, failure) -> settle(result, failure));
            } else if (!isOpen()) {
                result.complete(null);
            } else {
                concluding = result;
                if (!hasPendingCalls()) {
                    onNoCallsPending();
                }
            }
        });
        return started ? result : CompletableFuture.completedFuture(null);
    }

    @Override
    public <R extends ConfirmedResponse> CompletableFuture<R> call(ConfirmedRequest<R> request) {
        return call(request, client.options.callTimeout());
    }

    @Override
    public <R extends ConfirmedResponse> CompletableFuture<R> call(ConfirmedRequest<R> request, Duration timeout) {
        return ask(request, timeout, null);
    }

    <R extends ConfirmedResponse> CompletableFuture<R> call(
            ConfirmedRequest<R> request, Duration timeout, Runnable trace) {
        return ask(request, timeout, trace);
    }

    @Override
    public ClientAssociation traced(Runnable trace) {
        return new TracedAssociation(this, client.options.callTimeout(), trace);
    }

    @Override
    public CompletableFuture<List<String>> names(
            GetNameList.ObjectClass objectClass, ObjectName.Scope scope, String domain) {
        return names(this, objectClass, scope, domain);
    }

    static CompletableFuture<List<String>> names(
            ClientAssociation caller, GetNameList.ObjectClass objectClass, ObjectName.Scope scope, String domain) {
        return Pages.collect(
                after -> caller.call(new GetNameList.Request(objectClass, scope, domain, after))
                        .thenApply(page -> new Pages.Page<>(page.names(), page.moreFollows())),
                name -> name,
                MAX_NAMES);
    }

    @Override
    public ClientFiles files() {
        return new ClientFiles(this, this);
    }

    @Override
    public boolean supports(Service service) {
        return requireNonNull(terms).services().get(service.number());
    }

    private static void settle(CompletableFuture<Void> future, @Nullable Throwable failure) {
        if (failure == null) {
            future.complete(null);
        } else {
            future.completeExceptionally(failure);
        }
    }
}
