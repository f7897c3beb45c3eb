package org.meterwave.radio.nbiot;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One carrier's downlink and uplink, and the search for room in them (Nair's section 5.2). */
final class Carrier {
    /** Subframes between a control message and the earliest NPDSCH: TS 36.213 clause 16.4.1. */
    static final int DECODING_GAP = 4;

    /** Usable subframes beyond that, for search spaces shorter than 128 and for the others: Table 16.4.1-1. */
    private static final int[] SHORT_DELAYS = {0, 4, 8, 12, 16, 32, 64, 128};

    private static final int[] LONG_DELAYS = {0, 16, 32, 64, 128, 256, 512, 1024};

    final DownlinkGrid downlink;
    final UplinkGrid uplink;

    private final Formats formats;
    private final Allocation allocation;
    private final Tones[] dataWidths;
    private final Tones[] acknowledgementWidths;

    /** An anchor carrier if it has NPRACH resources. */
    Carrier(List<Nprach> nprach, Formats formats, Allocation allocation) {
        this.downlink = new DownlinkGrid(!nprach.isEmpty());
        this.uplink = new UplinkGrid(nprach);
        this.formats = formats;
        this.allocation = allocation;
        this.dataWidths = allocation.widths().toArray(Tones[]::new);
        this.acknowledgementWidths = new Tones[] {allocation.narrowest()};
    }

    void advanceTo(long subframe) {
        downlink.advanceTo(subframe);
        uplink.advanceTo(subframe);
    }

    /** Codes an exchange for the downlink SINR that the base station believes in. */
    Request.Coding code(Level level, Reception reception, double believedSinrDb, int downlinkBytes, int uplinkBytes) {
        Dci dci = formats.control(believedSinrDb, level.searchSpace().length());
        Format block = downlinkBytes == 0 ? null : formats.downlink().choose(believedSinrDb, downlinkBytes);
        Tones tones = uplinkBytes == 0 ? Tones.ONE : Tones.TWELVE;
        int time = dci.repetitions()
                + (block == null ? 0 : DECODING_GAP + block.totalUnits())
                + (uplinkBytes == 0 ? Exchange.DOWNLINK : Exchange.UPLINK).uplinkDelays(allocation)[0]
                + length(tones, format(reception, tones, uplinkBytes), uplinkBytes);
        return new Request.Coding(dci, block, uplinkBytes, 1, time);
    }

    /** Whether one block cannot carry so many bytes, although it was coded for them. */
    boolean fallsShort(Request.Coding coding, Reception reception, int bytes) {
        Format block = coding.downlink();
        return block != null
                ? block.bytes() < bytes
                : Arrays.stream(dataWidths)
                        .allMatch(tones -> format(reception, tones, bytes).bytes() < bytes);
    }

    /** Books all that a request needs behind a control message, or nothing. */
    @Nullable
    Grant book(Request request, DownlinkGrid.Span control) {
        Format block = request.coding.downlink();
        DownlinkGrid.Span shared = block == null ? null : findDownlink(request.level, control.end(), block);
        if (block != null && shared == null) {
            return null;
        }
        Grant.Uplink reply = findUplink(request, shared == null ? control.end() : shared.end());
        if (reply == null) {
            return null;
        }
        downlink.book(control);
        if (shared != null) {
            downlink.book(shared);
        }
        uplink.book(reply.span());
        double controlDb = request.coding.dci().requiredSinrDb();
        return block == null
                ? new Grant(control, null, controlDb, 0, reply)
                : new Grant(control, shared, Math.max(controlDb, block.requiredSinrDb()), block.bytes(), reply);
    }

    private DownlinkGrid.@Nullable Span findDownlink(Level level, long controlEnd, Format block) {
        int[] delays = level.searchSpace().length() < 128 ? SHORT_DELAYS : LONG_DELAYS;
        return downlink.whole(controlEnd + DECODING_GAP, delays, block.totalUnits());
    }

    /** Takes the shortest scheduling delay at which any tone is free. */
    private Grant.@Nullable Uplink findUplink(Request request, long after) {
        for (int delay : request.exchange.uplinkDelays(allocation)) {
            Grant.Uplink found =
                    uplink.isFull(after + delay) ? null : chooseTones(request.reception, request.coding, after + delay);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private Grant.@Nullable Uplink chooseTones(Reception reception, Request.Coding coding, long start) {
        int bytes = coding.uplinkBytes();
        Grant.Uplink best = null;
        double bestRate = 0;
        for (Tones tones : bytes == 0 ? acknowledgementWidths : dataWidths) {
            Format format = format(reception, tones, bytes);
            double marginDb = reception.uplinkSinrDb(tones) - format.requiredSinrDb();
            int length = length(tones, format, bytes);
            double rate = (double) Math.min(bytes, format.bytes()) / length;
            if (rate < bestRate || (marginDb < 0 && !tones.isSingle())) {
                continue;
            }
            UplinkGrid.Span span = uplink.find(start, tones, coding.blocks() * length);
            if (span != null) {
                best = new Grant.Uplink(span, coding.blocks() * format.bytes(), marginDb);
                bestRate = rate;
                if (allocation != Allocation.MMA) {
                    break;
                }
            }
        }
        return best;
    }

    private Format format(Reception reception, Tones tones, int bytes) {
        return formats.uplink(tones).choose(reception.uplinkSinrDb(tones), bytes);
    }

    /** An acknowledgement is repeated as often as the lowest MCS would be. */
    private static int length(Tones tones, Format format, int bytes) {
        return bytes == 0 ? tones.ackLength() * format.repetitions() : tones.unitLength * format.totalUnits();
    }
}
