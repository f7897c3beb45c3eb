package org.meterwave.radio.cell;

/** The kinds of area that a cell may serve. Internal: not part of the library's API. */
public enum Area {
    /** A city centre. */
    DENSE_URBAN,
    /** The rest of a city. */
    URBAN,
    /** The outskirts. */
    SUBURBAN,
    /** The countryside. */
    RURAL;

    /** One technology's figures for a kind of area. Internal: not part of the library's API. */
    public interface Model {
        /** The kind of area that the figures describe. */
        Area area();
    }
}
