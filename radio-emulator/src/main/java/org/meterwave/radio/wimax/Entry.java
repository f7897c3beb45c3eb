package org.meterwave.radio.wimax;

import java.util.List;
import org.meterwave.radio.cell.DelayPart;
import org.meterwave.radio.clock.Timer;

/**
 * A device's way into normal operation, from idle mode or after it lost the cell. Its packets wait meanwhile.
 *
 * <pre>
 * PAGING -> RANGING -> SIGNALLING -> entered
 *              +-> lost
 * </pre>
 */
final class Entry implements WimaxAccess.Contender {
    private enum State {
        PAGING(DelayPart.PAGING),
        RANGING(DelayPart.RANDOM_ACCESS),
        SIGNALLING(DelayPart.SIGNALLING);

        final DelayPart part;

        State(DelayPart part) {
            this.part = part;
        }
    }

    private final WimaxLink link;
    private final List<Exchange.Step> messages;
    private State state = State.PAGING;
    private Runnable abandonStep = () -> {};

    Entry(WimaxLink link, List<Exchange.Step> messages) {
        this.link = link;
        this.messages = messages;
    }

    /** Calls the device when it next listens. */
    void page(long listensAt) {
        Timer timer = link.cell.clock().timer(() -> {
            link.cell.counters.count(Event.PAGES);
            abandonStep = new Exchange(link, Exchange.PAGE, this::range)::abandon;
        });
        timer.setAt(listensAt);
        abandonStep = timer::cancel;
    }

    /** Starts to range, unless the device already has. */
    void range() {
        if (state == State.PAGING) {
            abandon();
            moveTo(State.RANGING);
            abandonStep = new WimaxAccess(link, link.cell.accessChannel.ranging, true, this)::abandon;
        }
    }

    void abandon() {
        abandonStep.run();
    }

    @Override
    public void won(Frame frame) {
        moveTo(State.SIGNALLING);
        abandonStep = new Exchange(link, messages, this::finish)::abandon;
    }

    @Override
    public void lost() {
        link.failedToEnter();
    }

    private void finish() {
        link.chargeAll(state.part);
        link.cell.counters.count(Event.NETWORK_ENTRIES);
        link.entered();
    }

    private void moveTo(State next) {
        link.chargeAll(state.part);
        state = next;
    }
}
