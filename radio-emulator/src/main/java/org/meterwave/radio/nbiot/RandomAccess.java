package org.meterwave.radio.nbiot;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.DropCause;
import org.meterwave.radio.clock.Timer;
import org.meterwave.radio.mac.Subframes;

/** One run of the random access procedure, from the first preamble to Msg4 or failure: TS 36.321 clause 5.1. */
final class RandomAccess {
    /** One subheader and one response: TS 36.321 clause 6.2.3. */
    private static final int RESPONSE_BYTES = 7;

    /** The fixed 88 bits of TS 36.213 Table 16.3.3-1. */
    private static final int MSG3_BYTES = 11;

    /** Contention resolution and RRCConnectionSetup-NB, as Nair sizes them. */
    private static final int MSG4_BYTES = 30;

    private enum State {
        BACKING_OFF,
        SENDING_PREAMBLE,
        AWAITING_RESPONSE,
        SENDING_MSG3,
        AWAITING_MSG4,
        REFUSING_MSG4,
        ACKNOWLEDGING_MSG4,
        STOPPED
    }

    private final NbIotCell cell;
    private final Device device;
    private final boolean connected;
    private final Timer timer;
    private State state = State.BACKING_OFF;
    private Level level;
    private Adaptation adaptation;
    private int attemptsInLevel;
    private int msg4Transmissions;
    private long preambleEnd;
    private double msg3MarginDb;
    private @Nullable Request request;

    /**
     * Begins in a subframe. A device that is {@code connected} is only asking for a grant: its Msg3 carries its
     * identity and a buffer report, and it needs no Msg4.
     */
    RandomAccess(NbIotCell cell, Device device, boolean connected, long from) {
        this.cell = cell;
        this.device = device;
        this.connected = connected;
        this.timer = cell.clock().timer(this::expire);
        this.level = cell.levels.get(device.budget().coverageLevel());
        this.adaptation = new Adaptation(cell.formats.downlink(), level, device.channel());
        timer.setAt(Subframes.start(from));
    }

    void stop() {
        state = State.STOPPED;
        timer.cancel();
        withdraw();
    }

    boolean isStopped() {
        return state == State.STOPPED;
    }

    void preambleSent(boolean collided) {
        preambleEnd = cell.subframe();
        attemptsInLevel++;
        Request.Due window = Request.Due.window(preambleEnd + level.nprach().responseGap(), level.responseWindow());
        enter(State.AWAITING_RESPONSE, window.listensUntil());
        if (!collided
                && !device.random.chance(StrictMath.pow(
                        device.channel().preambleMiss(), level.nprach().repetitions()))) {
            adaptation = new Adaptation(cell.formats.downlink(), level, device.channel());
            ask(Exchange.RESPONSE, RESPONSE_BYTES, MSG3_BYTES, window, this::responseGranted);
        }
    }

    private void expire() {
        switch (state) {
            case BACKING_OFF -> {
                state = State.SENDING_PREAMBLE;
                cell.contention(level).send(this, cell.subframe(), device.random);
            }
            case AWAITING_RESPONSE -> {
                cell.counters.add(Event.RESPONSE_TIMEOUTS, withdraw() ? 1 : 0);
                retry();
            }
            case SENDING_MSG3 -> msg3Sent();
            case AWAITING_MSG4 -> {
                cell.counters.add(Event.RESOLUTION_TIMEOUTS, withdraw() ? 1 : 0);
                retry();
            }
            case REFUSING_MSG4 ->
                awaitMsg4(msg4Transmissions < cell.radio.retransmission().harqTransmissions());
            case ACKNOWLEDGING_MSG4 -> succeed();
            case SENDING_PREAMBLE, STOPPED -> throw new IllegalStateException("no timer runs while " + state);
        }
    }

    private void responseGranted(Grant grant) {
        if (hears(grant)) {
            msg3MarginDb = grant.uplink().marginDb();
            enter(State.SENDING_MSG3, grant.end());
        }
    }

    private void msg3Sent() {
        boolean decoded = Formats.decodes(msg3MarginDb, device.random);
        cell.counters.add(Event.BLOCK_ERRORS, decoded ? 0 : 1);
        msg4Transmissions = 0;
        if (decoded && connected) {
            succeed();
        } else {
            awaitMsg4(decoded);
        }
    }

    private void awaitMsg4(boolean coming) {
        Request.Due window = Request.Due.window(cell.subframe() + Grant.TURNAROUND, level.contentionTimer());
        enter(State.AWAITING_MSG4, window.listensUntil());
        if (coming) {
            ask(Exchange.DOWNLINK, MSG4_BYTES, 0, window, this::msg4Granted);
        }
    }

    private void msg4Granted(Grant grant) {
        msg4Transmissions++;
        boolean heard = hears(grant);
        adaptation.learn(heard);
        enter(heard ? State.ACKNOWLEDGING_MSG4 : State.REFUSING_MSG4, grant.end());
    }

    private void retry() {
        if (attemptsInLevel == level.attempts()) {
            if (level.index() == Level.COUNT - 1) {
                cell.counters.count(Event.ACCESS_FAILURES);
                stop();
                device.fail(DropCause.RANDOM_ACCESS_FAILED);
                return;
            }
            cell.counters.count(Event.LEVEL_ESCALATIONS);
            level = cell.levels.get(level.index() + 1);
            attemptsInLevel = 0;
        }
        enter(State.BACKING_OFF, cell.subframe() + device.random.nextInt(level.backoff() + 1));
    }

    private void succeed() {
        stop();
        device.accessed(level, adaptation, preambleEnd);
    }

    private boolean hears(Grant grant) {
        boolean heard = Formats.decodes(device.channel().anchorSinrDb() - grant.downlinkSinrDb(), device.random);
        cell.counters.add(Event.BLOCK_ERRORS, heard ? 0 : 1);
        return heard;
    }

    private void ask(Exchange exchange, int downlinkBytes, int uplinkBytes, Request.Due due, Consumer<Grant> onGrant) {
        Request.Coding coding =
                cell.anchor.carrier.code(level, device.channel(), adaptation.sinrDb(), downlinkBytes, uplinkBytes);
        request = cell.anchor.submit(new Request(exchange, level, device.channel(), coding, due, onGrant));
    }

    /** Returns whether the base station still meant to answer. */
    private boolean withdraw() {
        if (request == null || !request.isOpen()) {
            return false;
        }
        request.cancel();
        return true;
    }

    private void enter(State next, long until) {
        state = next;
        timer.setAt(Subframes.start(until));
    }
}
