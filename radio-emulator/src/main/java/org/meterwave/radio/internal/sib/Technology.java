package org.meterwave.radio.internal.sib;

/** The radios whose broadcasts can be told apart. */
public enum Technology {
    LTE("an LTE"),
    LTE_M("an LTE-M"),
    NB_IOT("an NB-IoT");

    final String described;

    Technology(String described) {
        this.described = described;
    }
}
