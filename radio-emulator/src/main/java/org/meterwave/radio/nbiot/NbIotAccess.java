package org.meterwave.radio.nbiot;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.internal.threegpp.Event;
import org.meterwave.radio.internal.threegpp.RandomAccess;
import org.meterwave.radio.internal.threegpp.Subframes;

/** The four messages of random access on NB-IoT's channels. */
final class NbIotAccess extends RandomAccess {
    /** One subheader and one response: TS 36.321 clause 6.2.3. */
    private static final int RESPONSE_BYTES = 7;

    /** The fixed 88 bits of TS 36.213 Table 16.3.3-1. */
    private static final int MSG3_BYTES = 11;

    /** Contention resolution and RRCConnectionSetup-NB, as Nair sizes them. */
    private static final int MSG4_BYTES = 30;

    private final NbIotCell cell;
    private final NbIotLink link;
    private final boolean connected;
    private Adaptation adaptation;
    private int msg4Transmissions;
    private long preambleEnd;
    private @Nullable Request request;

    /**
     * A device that is {@code connected} is only asking for a grant: its Msg3 carries its identity and a buffer report,
     * and it needs no Msg4.
     */
    NbIotAccess(NbIotCell cell, NbIotLink link, boolean connected) {
        super(link.rrc, link.budget().coverageLevel());
        this.cell = cell;
        this.link = link;
        this.connected = connected;
        this.adaptation = newAdaptation();
    }

    void preambleSent(boolean collided) {
        Nprach nprach = coverage().nprach();
        preambleEnd = cell.subframe();
        long opens = preambleEnd + nprach.responseGap();
        long closes = Subframes.from(awaitResponse(Subframes.start(opens)));
        if (!collided && !link.random.chance(StrictMath.pow(link.reception().preambleMiss(), nprach.repetitions()))) {
            adaptation = newAdaptation();
            ask(
                    Exchange.RESPONSE,
                    RESPONSE_BYTES,
                    MSG3_BYTES,
                    Request.Due.window(opens, closes),
                    this::responseGranted);
        }
    }

    @Override
    protected long preambleTime(long readyAt) {
        return Subframes.start(Subframes.from(readyAt));
    }

    @Override
    protected void sendPreamble() {
        cell.accessChannel(coverage()).send(this, cell.subframe(), link.random);
        Nprach nprach = coverage().nprach();
        long start = nprach.nextStart(cell.subframe());
        standByUntil(Subframes.start(start));
        // Above the first level, preambles go out at full power (TS 36.213 clause 16.3.1).
        link.rrc.noteTransmission(
                Subframes.start(start),
                Subframes.start(start + nprach.length()),
                level() == 0 ? link.reception().powerShare(1) : 1);
    }

    /** Counts it only if the base station still meant to answer. */
    @Override
    protected void timedOut(Event timeout) {
        cell.counters.add(timeout, request != null && request.isOpen() ? 1 : 0);
    }

    @Override
    protected void withdraw() {
        if (request != null) {
            request.cancel();
            request = null;
        }
    }

    @Override
    protected void setUp() {
        link.accessed(coverage(), adaptation, preambleEnd);
    }

    private void responseGranted(Grant grant) {
        if (hears(grant)) {
            link.transmit(grant);
            onAirUntil(Subframes.start(grant.end()), () -> msg3Sent(grant));
        }
    }

    private void msg3Sent(Grant grant) {
        boolean decoded = Formats.decodes(grant.uplink().marginDb(), link.random);
        cell.counters.add(Event.BLOCK_ERRORS, decoded ? 0 : 1);
        msg4Transmissions = 0;
        if (decoded && connected) {
            succeed();
        } else {
            awaitMsg4(decoded);
        }
    }

    private void awaitMsg4(boolean coming) {
        long opens = cell.subframe() + Grant.TURNAROUND;
        long closes = Subframes.from(awaitResolution(Subframes.start(opens)));
        if (coming) {
            ask(Exchange.DOWNLINK, MSG4_BYTES, 0, Request.Due.window(opens, closes), this::msg4Granted);
        }
    }

    private void msg4Granted(Grant grant) {
        boolean mayRepeat = ++msg4Transmissions < cell.radio.retransmission().harqTransmissions();
        boolean heard = hears(grant);
        adaptation.learn(heard);
        if (heard) {
            link.transmit(grant);
        }
        onAirUntil(Subframes.start(grant.end()), heard ? this::succeed : () -> awaitMsg4(mayRepeat));
    }

    private boolean hears(Grant grant) {
        boolean heard = Formats.decodes(link.reception().anchorSinrDb() - grant.downlinkSinrDb(), link.random);
        cell.counters.add(Event.BLOCK_ERRORS, heard ? 0 : 1);
        return heard;
    }

    private void ask(Exchange exchange, int downlinkBytes, int uplinkBytes, Request.Due due, Consumer<Grant> onGrant) {
        Level level = coverage();
        Request.Coding coding =
                cell.anchor.carrier.code(level, link.reception(), adaptation.sinrDb(), downlinkBytes, uplinkBytes);
        request = cell.anchor.submit(new Request(exchange, level, link.reception(), coding, due, onGrant));
    }

    private Adaptation newAdaptation() {
        return new Adaptation(cell.formats.downlink(), coverage(), link.reception());
    }

    private Level coverage() {
        return cell.levels.get(level());
    }
}
