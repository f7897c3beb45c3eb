package org.meterwave.testbed.internal.record.ledger;

import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;
import org.meterwave.radio.traffic.Message;

/**
 * An open message in the {@link Ledger}. By itself it is a datagram: one transfer, which begins when it is due, and a
 * second if it is echoed.
 */
public class Entry implements Message {
    /** The transfer time in a direction in which the message did not travel. */
    public static final long NONE = -1;

    final FlowAccount flow;
    final int party;
    final long dueAt;

    boolean open = true;

    @Nullable
    Entry older;

    @Nullable
    Entry newer;

    private final Ledger ledger;
    private int sizeBytes;
    private long turnedAt;
    private @Nullable Direction back;

    /** A message that fell due at a time not in the future, for {@link Ledger#open}. */
    public Entry(Ledger ledger, FlowAccount flow, int party, long dueAt) {
        this.ledger = ledger;
        this.flow = flow;
        this.party = party;
        this.dueAt = dueAt;
        turnedAt = dueAt;
    }

    /** When the message fell due. */
    public long dueAt() {
        return dueAt;
    }

    /** Whether its fate is still open. */
    public boolean isOpen() {
        return open;
    }

    /** The number of its meter or other device. */
    public int party() {
        return party;
    }

    /** The name of its flow. */
    public String flowName() {
        return flow.name();
    }

    /** Counts bytes that it carries, for the flow's throughput. */
    public Entry addBytes(int bytes) {
        sizeBytes += bytes;
        return this;
    }

    @Override
    public void delivered(Delays delays) {
        ledger.delivered(this, delays);
    }

    @Override
    public void turned(Direction way) {
        back = way;
        turnedAt = ledger.clock.now();
    }

    @Override
    public void failed(String cause) {
        ledger.failed(this, cause);
    }

    /** Its slowest transfer in one direction, or {@link #NONE}. */
    protected long transfer(Direction way) {
        if (back == null) {
            return NONE;
        }
        return way == back ? ledger.clock.now() - turnedAt : turnedAt - dueAt;
    }

    /** The longest one-way transfer up to now, counting one that is under way. */
    protected long slowestTransfer(long now) {
        return Math.max(turnedAt - dueAt, now - turnedAt);
    }

    /** The cause for which it would fail now, if one is known; otherwise empty. */
    protected String hindrance() {
        return "";
    }

    int sizeBytes() {
        return sizeBytes;
    }
}
