package org.meterwave.testbed.internal.record;

import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.mdms.Flow;
import org.meterwave.radio.network.DatagramTap;
import org.meterwave.testbed.internal.emulation.fleet.World;
import org.meterwave.testbed.internal.record.ledger.Entry;
import org.meterwave.testbed.internal.record.ledger.FlowAccount;
import org.meterwave.testbed.internal.record.ledger.Ledger;
import org.meterwave.testbed.internal.record.ledger.Waiting;

/** What the parts of the recorder share: where messages over TCP are opened, and how a report finds its bytes. */
final class Messages {
    final World world;
    final Ledger ledger;
    final Reconnections reconnections;
    final FlowAccount associations;
    final Attendance attendance;
    final Happenings happenings;
    final Intervals intervals;

    /** The stream to which a meter has last flushed. */
    @Nullable
    ByteStream lastUplink;

    private final BitSet called = new BitSet();

    Messages(World world, Ledger ledger, Reconnections reconnections, Consumer<Fact> facts) {
        this.world = world;
        this.ledger = ledger;
        this.reconnections = reconnections;
        associations = ledger.flow(Flow.ASSOCIATION.label());
        attendance = new Attendance(world);
        happenings = new Happenings(world, attendance, facts);
        intervals = new Intervals(world, attendance, facts);
    }

    long now() {
        return world.clock().now();
    }

    Message begin(String flow, int meter, long dueAt) {
        Message message = ledger.open(new Message(this, ledger.flow(flow), meter, dueAt));
        attendance.began(message);
        return message;
    }

    /** A client wants an association. If it is the meter's first, a message of each of these flows waits for it. */
    void awaitAssociation(int meter, Flow... flows) {
        if (!called.get(meter) && !ledger.waiting().isAdmitted(meter)) {
            called.set(meter);
            for (Flow flow : flows) {
                ledger.waiting().withhold(new Waiting.Withheld(flow.label(), meter, Entry.NONE, 0));
            }
        }
    }

    /**
     * Follows the news that a meter is about to record into every report that will carry it, now or from its buffer,
     * whatever the client's data set, and under TLS too. {@code heard} runs when a client first reads one.
     */
    Trace follow(Message news, Runnable heard) {
        Trace trace = new Trace(news, heard);
        world.meters().meter(news.party()).traceNextNews(trace);
        return trace;
    }

    /** A meter's buffer keeps this for long, so it lets go of the message once that is heard. */
    final class Trace implements Runnable {
        private @Nullable Message news;
        private @Nullable Runnable heard;

        Trace(Message news, Runnable heard) {
            this.news = news;
            this.heard = heard;
        }

        /** The meter has just flushed a report with the news. */
        @Override
        public void run() {
            if (news != null && lastUplink != null) {
                lastUplink.claimFlush(news).onRead = this::onRead;
            }
        }

        /** The meter is sending a datagram with the news. Returns what follows that, unless the news is known. */
        DatagramTap.@Nullable Follower sentAsDatagram(int sizeBytes) {
            return news == null ? null : news.departedAsDatagram(sizeBytes, this::onRead);
        }

        private void onRead() {
            Runnable action = heard;
            news = null;
            heard = null;
            if (action != null) {
                action.run();
            }
        }
    }
}
