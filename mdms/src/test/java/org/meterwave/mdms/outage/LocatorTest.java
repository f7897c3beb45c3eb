package org.meterwave.mdms.outage;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LocatorTest implements Locator.Observer {
    private final List<String> heard = new ArrayList<>();
    private final List<Feeder> feeders = new ArrayList<>();
    private final Locator locator = new Locator(new Locator.Rules(Duration.ofMinutes(2), 3, 0.05), this);

    @Override
    public void opened(Element element, Element.Outage outage) {
        heard.add(name(element) + " out since " + outage.since().getEpochSecond());
    }

    @Override
    public void closed(Element element, Element.Outage outage, boolean interrupted) {
        heard.add(name(element) + (interrupted ? " restored" : " withdrawn"));
    }

    @Override
    public void search(Feeder feeder, Element.Outage outage) {}

    private static String name(Element element) {
        return element.substationName() + "/" + element.feederName() + element.transformerName();
    }

    private void place(int meters, String substation, String feeder) {
        for (int i = 0; i < meters; i++) {
            feeders.add(locator.place(feeders.size(), substation, feeder));
        }
    }

    @Test
    void lastGaspsOfOneTransformerBlameItAndNotItsFeeder() {
        place(12, "S", "F");
        for (int meter = 0; meter < 12; meter++) {
            locator.place(meter, feeders.get(meter), "-T" + meter / 4);
        }
        gasps(0, 0, 1, 2, 3);
        assertThat(heard).containsExactly("S/F-T0 out since 0");

        gasps(5, 4);
        locator.confirmPower(locator.deadTransformer(0).orElseThrow(), true);
        assertThat(heard).containsExactly("S/F-T0 out since 0", "S/F out since 0", "S/F-T0 restored");
    }

    private void gasps(int second, int... meters) {
        for (int meter : meters) {
            locator.lastGasp(
                    feeders.get(meter), meter, Instant.ofEpochSecond(second), Instant.ofEpochSecond(second + 9));
        }
    }

    private void restorations(int second, int... meters) {
        for (int meter : meters) {
            locator.restoration(feeders.get(meter), meter, Instant.ofEpochSecond(second));
        }
    }

    @Test
    void threeLastGaspsBlameTheirFeederAlone() {
        place(10, "S", "A");
        place(10, "S", "B");
        gasps(5, 0, 1, 1);
        assertThat(heard).isEmpty();

        gasps(8, 2, 3, 4);
        assertThat(heard).containsExactly("S/A out since 5");
    }

    @Test
    void aLargeFeederNeedsItsShare() {
        place(100, "S", "A");
        gasps(0, 0, 1, 2, 3);
        assertThat(heard).isEmpty();

        gasps(0, 4);
        assertThat(heard).containsExactly("S/A out since 0");
    }

    @Test
    void lastGaspsFarApartOrTakenBackDoNotAddUp() {
        place(10, "S", "A");
        gasps(0, 0);
        gasps(121, 1, 2);
        restorations(122, 1);
        gasps(122, 3);

        assertThat(heard).isEmpty();
    }

    @Test
    void oneLastGaspFromEachFeederBlamesTheSubstation() {
        place(10, "S", "A");
        place(10, "S", "B");
        place(10, "S", "C");
        place(10, "T", "A");
        gasps(1, 0, 30);
        gasps(2, 10, 20);

        assertThat(heard).containsExactly("S/A out since 1", "S/B out since 2", "S/C out since 2", "S/ out since 1");
    }

    @Test
    void feedersThatTripAnHourApartDoNotBlameTheSubstation() {
        place(10, "S", "A");
        place(10, "S", "B");
        gasps(0, 0, 1, 2);
        gasps(3600, 10, 11, 12);

        assertThat(heard).containsExactly("S/A out since 0", "S/B out since 3600");
    }

    @Test
    void powerOnOneFeederClearsItAndTheSubstationButNotTheOthers() {
        place(10, "S", "A");
        place(10, "S", "B");
        gasps(0, 0, 1, 10);
        heard.clear();

        locator.confirmPower(feeders.get(0), true, Instant.ofEpochSecond(30));
        gasps(1, 2, 3, 4);

        assertThat(heard).containsExactly("S/A restored", "S/ restored");
        assertThat(feeders.get(10).outage()).isPresent();
    }

    @Test
    void onlyMetersThatCameBackFromAnOutageCanReportAnotherWithinItsWindow() {
        place(10, "S", "A");
        place(10, "S", "B");
        restorations(5, 3, 4, 5);
        gasps(10, 0, 1, 2, 10);
        restorations(13, 0, 1, 2, 10);
        locator.confirmPower(feeders.get(0), true, Instant.ofEpochSecond(1_000_000));
        locator.confirmPower(feeders.get(10), true, Instant.ofEpochSecond(1_000_000));
        heard.clear();

        gasps(15, 3, 4, 5, 6, 7, 8);
        assertThat(heard).isEmpty();

        gasps(60, 0, 1, 2, 10);
        assertThat(heard).containsExactly("S/A out since 60", "S/B out since 60", "S/ out since 60");
    }

    @Test
    void withoutFeedersTheSubstationIsBlamedAndWithoutEitherNothing() {
        place(10, "S", "");
        place(10, "", "");
        gasps(0, 0, 1, 2, 10, 11, 12);
        locator.confirmPower(feeders.get(0), false, Instant.ofEpochSecond(200));

        assertThat(heard).containsExactly("S/ out since 0", "S/ withdrawn");
    }
}
