package org.meterwave.radio.lte;

import java.util.List;
import java.util.Map;
import org.meterwave.radio.cell.Cell;
import org.meterwave.radio.cell.Link;
import org.meterwave.radio.cell.Resource;
import org.meterwave.radio.cell.Terminal;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.radio.lte.phy.Layout;
import org.meterwave.radio.random.Seed;

/** An LTE cell: the terrain that its devices stand on, and the MAC that they contend for. */
final class LteCell extends Cell {
    private final Seed seed;
    private final Layout layout;
    private final Mac mac;

    LteCell(LteRadio radio, VirtualClock clock, Seed seed) {
        super(clock, radio.coreDelay());
        this.seed = seed;
        layout = new Layout(radio.link().site(), radio.environment(), radio.cellRadiusM());
        mac = new Mac(radio, clock);
    }

    @Override
    public double radiusM() {
        return layout.radiusM();
    }

    @Override
    public List<Resource> resources() {
        return mac.resources();
    }

    @Override
    public Map<String, Long> counters() {
        return mac.counters.byName();
    }

    @Override
    protected Link newLink(Terminal terminal) {
        Seed own = seed.child(terminal.id());
        return new LteLink(this, mac, terminal, layout.spot(terminal, own), own);
    }
}
