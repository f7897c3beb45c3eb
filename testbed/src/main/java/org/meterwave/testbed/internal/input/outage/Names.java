package org.meterwave.testbed.internal.input.outage;

/** What a fleet's meters and elements are called. */
public interface Names {
    /** For a fleet that is yet to be built from the record, and will have whatever that names. */
    Names OF_THE_RECORD = new Names() {
        @Override
        public boolean has(Level level, String name) {
            return false;
        }

        @Override
        public boolean has(Spot spot) {
            return true;
        }

        @Override
        public boolean hasTransformers() {
            return true;
        }
    };

    /** Whether a meter, transformer, feeder or substation has that name. */
    boolean has(Level level, String name);

    /** Whether the fleet has what a row names. */
    boolean has(Spot spot);

    /** Whether the grid has that level. */
    boolean hasTransformers();
}
