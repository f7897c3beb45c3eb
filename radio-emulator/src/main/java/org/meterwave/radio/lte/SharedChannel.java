package org.meterwave.radio.lte;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.meterwave.radio.cell.Direction;

/** PDSCH or PUSCH: the queue of those who wait for its resource blocks, and the granting of them. */
final class SharedChannel {
    final Direction direction;

    /** The subframes from a grant to the transmission that it allows. */
    final int grantLead;

    private final Mac mac;
    private final long timeout;
    private final PriorityQueue<Turn> waiting = new PriorityQueue<>();
    private final ArrayDeque<Block> retransmissions = new ArrayDeque<>();
    private final List<Turn> passedOver = new ArrayList<>();
    private long subframe;
    private boolean full;

    SharedChannel(Mac mac, Direction direction) {
        this.mac = mac;
        this.direction = direction;
        grantLead = direction == Direction.UPLINK ? Fdd.TURNAROUND : 0;
        timeout = mac.radio.grants().timeout().map(Duration::toNanos).orElse(0L);
    }

    void add(Turn turn) {
        waiting.add(turn);
        mac.wake();
        if (timeout > 0) {
            mac.clock.after(timeout, () -> {
                if (turn.isCurrent()) {
                    turn.sender().starved();
                }
            });
        }
    }

    void retransmit(Block block) {
        retransmissions.add(block);
        mac.wake();
    }

    /** Begins the grants of a subframe, with the retransmissions that fit. */
    void open(long grantSubframe) {
        subframe = grantSubframe + grantLead;
        full = false;
        for (int left = retransmissions.size(); left > 0; left--) {
            Block block = retransmissions.remove();
            if (block.isWanted() && !resend(block)) {
                retransmissions.add(block);
            }
        }
    }

    /** Whose turn it is, or null if this subframe can serve nobody else. */
    @Nullable
    Turn next() {
        while (!full && !waiting.isEmpty()) {
            Turn turn = waiting.element();
            if (!turn.isCurrent()) {
                waiting.remove();
            } else if (turn.sender().link.hasBlockIn(direction, subframe)) {
                passedOver.add(waiting.remove());
            } else {
                return turn;
            }
        }
        return null;
    }

    /** Grants what the sender needs, or what is left. If too little is left, it is first in the next subframe. */
    void serve(Turn turn) {
        Sender sender = turn.sender();
        Reception reception = sender.link.reception();
        int free = mac.grid.freeBlocks(direction, subframe);
        full = free == 0 || reception.controlElements() > mac.grid.freeControlElements();
        if (full) {
            return;
        }
        int backlog = sender.backlogBytes();
        if (backlog == 0) {
            sender.leaveQueue();
            return;
        }
        Format format = direction == Direction.UPLINK
                ? mac.linkModel.uplink(reception, backlog, free)
                : mac.linkModel.downlink(reception, backlog, free);
        full = format.bytes() <= sender.headerBytes();
        if (!full) {
            waiting.remove();
            sender.leaveQueue();
            mac.grid.takeControlElements(reception.controlElements());
            sender.load(format, subframe).transmit(subframe);
            if (sender.backlogBytes() > 0) {
                sender.joinQueue();
            }
        }
    }

    void close() {
        if (!passedOver.isEmpty()) {
            for (int i = 0; i < passedOver.size(); i++) {
                waiting.add(passedOver.get(i));
            }
            passedOver.clear();
        }
        if (!waiting.isEmpty() || !retransmissions.isEmpty()) {
            mac.wake();
        }
    }

    private boolean resend(Block block) {
        int elements = block.needsGrant() ? block.link.reception().controlElements() : 0;
        if (elements > mac.grid.freeControlElements()
                || block.format.blocks() > mac.grid.freeBlocks(direction, subframe)
                || block.link.hasBlockIn(direction, subframe)) {
            return false;
        }
        mac.grid.takeControlElements(elements);
        block.transmit(subframe);
        return true;
    }
}
