package org.meterwave.testbed.internal.study.paper;

import java.util.Iterator;
import java.util.List;
import org.meterwave.settings.SettingException;
import org.meterwave.settings.Spelling;
import org.meterwave.testbed.internal.study.Study;
import org.meterwave.testbed.internal.study.paper.field.FieldStudy;
import org.meterwave.testbed.internal.study.paper.khan.KhanStudy;
import org.meterwave.testbed.internal.study.paper.lte.Madueno;
import org.meterwave.testbed.internal.study.paper.lte.Pham;
import org.meterwave.testbed.internal.study.paper.lte.RachBurst;
import org.meterwave.testbed.internal.study.paper.lte.Souryal;
import org.meterwave.testbed.internal.study.paper.nair.NairStudy;

/** Every study. */
public final class Studies {
    /** In the order in which {@code validate} runs them. */
    public static final List<Study> ALL = List.of(
            new Pham(),
            new Madueno(),
            new Souryal(),
            new RachBurst(),
            new NairStudy(),
            new KhanStudy(),
            new FieldStudy());

    private Studies() {}

    /** The study with a name. */
    public static Study named(String name) {
        return ALL.stream()
                .filter(study -> Spelling.same(study.name(), name))
                .findFirst()
                .orElseThrow(
                        () -> new SettingException(name, "no such study; there are " + String.join(", ", new Names())));
    }

    /** The studies' names, for help and completion. */
    public static final class Names implements Iterable<String> {
        /** All of them. */
        public Names() {}

        @Override
        public Iterator<String> iterator() {
            return ALL.stream().map(Study::name).iterator();
        }
    }
}
