package org.meterwave.testbed.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.radio.clock.VirtualClock.SECOND;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.meterwave.mdms.OutageConclusion.Verdict;
import org.meterwave.meters.grid.Grid;
import org.meterwave.meters.grid.Place;
import org.meterwave.radio.clock.VirtualClock;

class LocalisationTest {
    private static final Place A = new Place("S", "A");
    private static final Place B = new Place("S", "B");

    private final VirtualClock clock = new VirtualClock();
    private final Grid grid = new Grid(List.of(A, A, B, B));
    private final Truth truth = new Truth(clock, grid);
    private final Localisation localisation = new Localisation(truth, 10 * SECOND);

    @Test
    void aRightBeliefIsTimedFromTheCutAndItsEndFromTheRestoration() {
        set(100, false, 0, 1);
        conclude(A, Verdict.OUT, 103, 107);
        set(400, true, 0, 1);
        conclude(A, Verdict.RESTORED, 103, 460);
        assertThat(localisation.score(grid.feeders()))
                .isEqualTo(Map.of(
                        "out",
                        1,
                        "right",
                        1L,
                        "missed",
                        0L,
                        "wrong",
                        0L,
                        "confirmed_restored",
                        1L,
                        "time_to_detect_s",
                        Map.of("mean", 7.0, "max", 7.0),
                        "time_to_confirm_s",
                        Map.of("mean", 60.0, "max", 60.0)));
    }

    @Test
    void anElementWithOneLiveMeterIsNotOut() {
        set(100, false, 0, 1, 2);
        conclude(B, Verdict.OUT, 103, 107);
        conclude(new Place("S", ""), Verdict.OUT, 103, 107);
        assertThat(localisation.score(grid.feeders()))
                .containsAllEntriesOf(Map.of("out", 1, "missed", 1L, "wrong", 1L));
        assertThat(localisation.score(grid.substations())).containsAllEntriesOf(Map.of("out", 0, "wrong", 1L));
    }

    @Test
    void aBeliefCountsOnlyForTheOutagesThatItSpans() {
        conclude(A, Verdict.OUT, 10, 15);
        conclude(A, Verdict.WITHDRAWN, 10, 50);
        set(100, false, 0, 1);
        set(200, true, 0, 1);
        set(300, false, 0, 1);
        conclude(A, Verdict.OUT, 304, 309);
        assertThat(localisation.score(grid.feeders()))
                .containsAllEntriesOf(
                        Map.of("out", 2, "right", 1L, "missed", 1L, "wrong", 1L, "confirmed_restored", 0L));
    }

    private void set(long second, boolean on, int... meters) {
        clock.advanceTo(second * SECOND);
        for (int meter : meters) {
            truth.changed(meter, on);
        }
    }

    private void conclude(Place place, Verdict verdict, long sinceSecond, long second) {
        localisation.concluded(place, verdict, sinceSecond * SECOND, second * SECOND);
    }
}
