package org.meterwave.radio.lte;

/** Something with bytes to send to or from one device: a bearer's packets, or a signalling message. */
abstract class Sender {
    /** Ahead of every class of data. */
    static final int SIGNALLING_TIER = -1;

    private static final long NO_TURN = -1;

    final LteLink link;
    final SharedChannel channel;

    private long turn = NO_TURN;

    Sender(LteLink link, SharedChannel channel) {
        this.link = link;
        this.channel = channel;
    }

    /** The size of the block that would empty it, with headers; zero if nothing is left. */
    abstract int backlogBytes();

    /** The bytes of each block that are not payload. */
    abstract int headerBytes();

    /** Fills a block that goes on the air in a subframe. */
    abstract Block load(Format format, long subframe);

    /** Its place in the queue, if it joined now. */
    abstract Turn turn(long order);

    /** It has waited for a grant for as long as the cell's time-out allows. */
    abstract void starved();

    /** Joins the queue for a grant. */
    final void joinQueue() {
        turn = link.mac.nextTurn();
        channel.add(turn(turn));
    }

    final void leaveQueue() {
        turn = NO_TURN;
    }

    final boolean isQueued() {
        return turn != NO_TURN;
    }

    final boolean hasTurn(long order) {
        return turn == order;
    }
}
