package org.meterwave.testbed.internal.record;

import io.netty.channel.Channel;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meterwave.mdms.Cause;
import org.meterwave.mdms.Exchange;
import org.meterwave.mdms.Flow;
import org.meterwave.mdms.MdmsListener;
import org.meterwave.mdms.OutageConclusion;
import org.meterwave.meters.grid.Place;
import org.meterwave.mms.data.Variable;
import org.meterwave.mms.data.VariableAccess;
import org.meterwave.mms.observe.Sighting;
import org.meterwave.mms.pdu.InformationReport;
import org.meterwave.mms.pdu.Pdu;
import org.meterwave.mms.pdu.Write;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.network.Wiretap;
import org.meterwave.testbed.internal.record.ledger.Waiting;

/**
 * Adds what only the bundled MDMS knows: when each of its exchanges fell due, which requests are for it, and when it is
 * satisfied. An exchange is a message of the flow with its name.
 */
final class BundledClient implements MdmsListener {
    private final Messages books;
    private final Localisation localisation;
    private final long pollInterval;

    /** The message for which the MDMS is about to connect, or to write a request. */
    private @Nullable Message announced;

    BundledClient(Messages books, Localisation localisation) {
        this.books = books;
        this.localisation = localisation;
        pollInterval = books.world
                .scenario()
                .bundledMdms()
                .map(mdms -> mdms.pollInterval().toNanos())
                .orElse(0L);
    }

    /** For the connection that the MDMS is about to open. */
    Wiretap wiretap() {
        return new Own(Objects.requireNonNull(takeAnnounced(), "the MDMS connects for no exchange"));
    }

    @Override
    public void due(Exchange exchange) {
        exchange.attach(books.begin(exchange.flow().label(), exchange.meter(), books.world.timeOf(exchange.dueAt())));
        if (exchange.flow() == Flow.ASSOCIATION) {
            books.awaitAssociation(exchange.meter(), Flow.SUBSCRIPTION);
        } else if (exchange.flow() == Flow.POLL) {
            books.ledger.waiting().forgetMissedTurns(exchange.meter());
        }
    }

    @Override
    public void sending(Exchange exchange) {
        if (exchange.flow() == Flow.ASSOCIATION) {
            requesting(exchange);
        }
    }

    @Override
    public void requesting(Exchange exchange) {
        announced = exchange.attachment() instanceof Message message ? message : null;
    }

    @Override
    public void ended(Exchange exchange) {
        Message message = (Message) Objects.requireNonNull(exchange.attachment());
        exchange.attach(this); // A subscription keeps its exchange, which need not keep the message.
        Cause cause = exchange.cause().orElse(null);
        if (cause == null) {
            message.delivered();
            return;
        }
        switch (cause) {
            case TIMEOUT, UNREACHABLE, CONNECTION_LOST, NOT_ASSOCIATED, PREVIOUS_PENDING ->
                message.failedInNetwork(cause.label());
            default -> message.failed(cause.label());
        }
    }

    @Override
    public void withheld(Flow flow, int meter, Instant dueAt) {
        books.ledger
                .waiting()
                .withhold(new Waiting.Withheld(flow.label(), meter, books.world.timeOf(dueAt), pollInterval));
    }

    @Override
    public void tried(int meter) {
        books.ledger.waiting().admit(meter);
    }

    @Override
    public void concluded(OutageConclusion conclusion) {
        localisation.concluded(
                new Place(conclusion.substation(), conclusion.feeder(), conclusion.transformer()),
                conclusion.verdict(),
                books.world.timeOf(conclusion.since()),
                books.world.timeOf(conclusion.concludedAt()));
    }

    private @Nullable Message takeAnnounced() {
        Message message = announced;
        announced = null;
        return message;
    }

    /** Both of its ends are in this process, so it can be read under TLS too. */
    private final class Own extends Connection {
        /** The latest operation of each control object, which its termination will name. */
        private Map<Variable, Leg> operations = Map.of();

        Own(Message opening) {
            super(BundledClient.this.books, false);
            association = opening;
        }

        @Override
        Message associationWith(int meter) {
            return Objects.requireNonNull(association);
        }

        @Override
        @Nullable
        Message messageOf(Sighting request) {
            return takeAnnounced();
        }

        @Override
        public void opened(Direction end, Channel channel) {
            readAboveTls(end, channel);
        }

        @Override
        void sending(Sighting pdu, @Nullable Leg leg) {
            if (leg != null
                    && pdu.pdu() instanceof Pdu.Request request
                    && request.body() instanceof Write.Request write) {
                operated(write.access()).ifPresent(object -> {
                    operations = new HashMap<>(operations);
                    operations.put(object, leg);
                });
            } else if (pdu.pdu() instanceof InformationReport report) {
                operated(report.access())
                        .map(operations::get)
                        .ifPresent(operation -> legOf(pdu, operation.message).question = operation);
            }
        }

        private static Optional<Variable> operated(VariableAccess access) {
            return access instanceof VariableAccess.Variables list
                    ? list.variables().stream()
                            .filter(variable -> variable.name().item().endsWith("$Oper"))
                            .findFirst()
                    : Optional.empty();
        }
    }
}
