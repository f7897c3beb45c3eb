package org.meterwave.mms.server;

import static java.util.Objects.requireNonNull;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.ssl.SslHandler;
import java.net.SocketAddress;
import java.security.cert.X509Certificate;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.exchange.Initiate;
import org.meterwave.mms.exchange.MmsHandler;
import org.meterwave.mms.osi.PeerFaults;
import org.meterwave.mms.osi.Primitive;
import org.meterwave.mms.pdu.ConfirmedRequest;
import org.meterwave.mms.pdu.ConfirmedResponse;
import org.meterwave.mms.pdu.InformationReport;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.Reject;
import org.meterwave.mms.pdu.Service;
import org.meterwave.mms.pdu.ServiceError;
import org.meterwave.mms.pdu.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The called end of the MMS protocol machine. */
final class ServerHandler extends MmsHandler implements ServerAssociation {
    private static final Logger LOG = LoggerFactory.getLogger(ServerHandler.class);

    private final Acceptor endpoint;
    private @Nullable RequestHandler application;
    private @Nullable FileServices files;
    private @Nullable Probing probing;
    private int unanswered;

    ServerHandler(Acceptor endpoint, Channel channel) {
        super(channel, endpoint.server.options.limits());
        this.endpoint = endpoint;
    }

    @Override
    public void channelRegistered(ChannelHandlerContext ctx) {
        setDeadline(endpoint.server.options.timeout(), "association");
    }

    @Override
    protected void onInitiate(Primitive primitive) {
        MmsServer server = endpoint.server;
        Initiate proposal = server.initiates.decode(primitive.userData());
        ServiceError objection = proposal.request() ? proposal.objection() : ServiceError.OTHER;
        if (objection != null) {
            transmit(new Primitive(Primitive.Kind.REFUSE, Initiate.encodeError(objection)));
            throw PeerFaults.refusal(objection);
        }
        Initiate answer = proposal.answer(server.options.limits(), this::offers);
        open(proposal.agree(server.options.limits()));
        transmit(new Primitive(Primitive.Kind.ACCEPT, server.initiates.encode(answer)));
        application = endpoint.service.open(this);
    }

    /** Decides both what is advertised and what is answered, so the two cannot differ. */
    private boolean offers(Service service) {
        return switch (service) {
            case STATUS, IDENTIFY, CONCLUDE -> true;
            case FILE_OPEN, FILE_READ, FILE_CLOSE, FILE_DIRECTORY, FILE_RENAME, FILE_DELETE, OBTAIN_FILE ->
                endpoint.service.hasFiles();
            default -> endpoint.service.services().contains(service);
        };
    }

    @Override
    protected void onPdu(Pdu pdu) {
        if (pdu instanceof Pdu.Request request) {
            if (!offers(request.body().service())) {
                reject(request.invokeId(), Reject.Reason.UNRECOGNIZED_SERVICE);
            } else if (unanswered >= limits().maxOutstanding()) {
                reject(request.invokeId(), Reject.Reason.TOO_MANY_OUTSTANDING);
            } else {
                unanswered++;
                serve(new OpenCall(request));
            }
        } else if (pdu instanceof InformationReport) {
            reject(Reject.NO_INVOKE_ID, Reject.Reason.UNRECOGNIZED_UNCONFIRMED);
        } else if (!(pdu instanceof Pdu.ConcludeRequest)) {
            reject(Reject.NO_INVOKE_ID, Reject.Reason.INVALID_PDU);
        } else if (unanswered > 0) {
            transmit(new Pdu.ConcludeFailure(ServiceError.FURTHER_COMMUNICATION_REQUIRED));
        } else {
            transmit(new Pdu.ConcludeResponse());
            concluded();
            setDeadline(endpoint.server.options.timeout(), "release");
        }
    }

    private void serve(OpenCall call) {
        try {
            switch (call.request().service()) {
                case STATUS -> call.respond(Status.Response.OPERATIONAL);
                case IDENTIFY -> call.respond(endpoint.service.identity());
                case FILE_OPEN, FILE_READ, FILE_CLOSE, FILE_DIRECTORY, FILE_RENAME, FILE_DELETE, OBTAIN_FILE ->
                    files().serve(call);
                default -> requireNonNull(application).onRequest(call);
            }
        } catch (RuntimeException e) {
            ServiceError error = e instanceof MmsException known ? known.serviceError() : null;
            if (error == null) {
                LOG.warn("{} from {} failed", call.request().service(), remoteAddress(), e);
            }
            if (!call.answered) {
                call.fail(error == null ? ServiceError.OTHER : error);
            }
        }
    }

    private FileServices files() {
        if (files == null) {
            files = new FileServices(requireNonNull(endpoint.service.files()), endpoint.clock, limits(), this::call);
        }
        return files;
    }

    private <R extends ConfirmedResponse> CompletableFuture<R> call(ConfirmedRequest<R> request) {
        return ask(request, endpoint.server.options.timeout(), null);
    }

    @Override
    protected int maxOwnCalls() {
        return 1;
    }

    @Override
    protected void onSilence() {
        abort(new MmsException(MmsException.Kind.TIMEOUT, "the client has gone silent"));
    }

    /** Writability can return in the middle of a write, so the application hears of it in a task of its own. */
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext ctx) {
        if (isWritable()) {
            eventLoop().execute(() -> {
                if (application != null && isWritable()) {
                    application.onWritable();
                }
            });
        }
    }

    @Override
    protected void onClosed(MmsException why) {
        endpoint.forget(this);
        if (probing != null) {
            probing.cancel();
        }
        if (application != null) {
            application.onClosed();
        }
    }

    @Override
    public boolean send(InformationReport report) {
        return isOpen() && transmit(report);
    }

    @Override
    public boolean isWritable() {
        return isOpen() && channel().isWritable();
    }

    @Override
    public void probe() {
        onLoop(() -> {
            if (isOpen() && channel().isActive() && (probing == null || probing.isOver())) {
                probing = new Probing(channel());
            }
        });
    }

    @Override
    public SocketAddress remoteAddress() {
        return channel().remoteAddress();
    }

    @Override
    public @Nullable X509Certificate clientCertificate() {
        SslHandler tls = channel().pipeline().get(SslHandler.class);
        try {
            return tls == null
                    ? null
                    : (X509Certificate) tls.engine().getSession().getPeerCertificates()[0];
        } catch (SSLPeerUnverifiedException e) {
            return null;
        }
    }

    private final class OpenCall implements Call {
        private final Pdu.Request pdu;
        private boolean answered;

        OpenCall(Pdu.Request pdu) {
            this.pdu = pdu;
        }

        @Override
        public ConfirmedRequest<?> request() {
            return pdu.body();
        }

        @Override
        public void respond(ConfirmedResponse response) {
            if (response.service() != request().service()) {
                throw new IllegalArgumentException(
                        request().service() + " cannot be answered with " + response.service());
            }
            answer(() -> ServerHandler.this.respond(pdu.invokeId(), response));
        }

        @Override
        public void fail(ServiceError error) {
            answer(() -> transmit(new Pdu.Failure(pdu.invokeId(), error)));
        }

        private void answer(Runnable sending) {
            if (answered) {
                throw new IllegalStateException("the call has been answered already");
            }
            answered = true;
            onLoop(() -> {
                unanswered--;
                sending.run();
            });
        }
    }
}
