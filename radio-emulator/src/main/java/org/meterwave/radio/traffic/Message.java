package org.meterwave.radio.traffic;

import org.meterwave.radio.cell.Delays;
import org.meterwave.radio.cell.Direction;

/** A message whose fate is open. It is delivered or fails at most once; until then it is pending. */
public interface Message {
    /** It has arrived now. The delays add up to the time since it was due. */
    void delivered(Delays delays);

    /** It has reached the far end now, and its answer sets out in a direction. */
    default void turned(Direction back) {}

    /** It is lost, for a cause in kebab case. */
    void failed(String cause);
}
