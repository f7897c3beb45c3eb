package org.meterwave.radio.wimax;

import static org.meterwave.radio.wimax.CodeDetection.LENGTH;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;

/** A family's ranging codes as chips of 1 and -1, and what the base station correlates with to find each. */
final class CodeBook {
    final double[][] chips;
    final double[][] matching;

    /** Of each matching vector: how much noise it gathers. */
    final double[] squaredNorms;

    private CodeBook(double[][] chips, double[][] matching) {
        this.chips = chips;
        this.matching = matching;
        squaredNorms = Arrays.stream(matching)
                .mapToDouble(vector -> Arrays.stream(vector).map(x -> x * x).sum())
                .toArray();
    }

    static CodeBook of(CodeDetection.Family family) {
        return family == CodeDetection.Family.STANDARD ? Books.STANDARD : Books.HADAMARD;
    }

    /**
     * IEEE 802.16e clause 8.4.7.3: successive pieces of the sequence of 1 + x + x^4 + x^7 + x^15, for UL_PermBase 0.
     */
    private static CodeBook standard() {
        int taps = 1 | 1 << 3 | 1 << 6 | 1 << 14;
        int register = 0b00101011_0000000;
        double[][] chips = new double[AccessSettings.MAX_CODES][LENGTH];
        for (double[] code : chips) {
            for (int chip = 0; chip < LENGTH; chip++) {
                int bit = Integer.bitCount(register & taps) % 2;
                register = register << 1 | bit;
                code[chip] = 1 - 2 * bit;
            }
        }
        return new CodeBook(chips, chips);
    }

    /** The upper left block of the Hadamard matrix of order 256, matched by its inverse. Both are symmetric. */
    private static CodeBook hadamard() {
        double[][] chips = new double[LENGTH][LENGTH];
        for (int code = 0; code < LENGTH; code++) {
            for (int chip = 0; chip < LENGTH; chip++) {
                chips[code][chip] = Integer.bitCount(code & chip) % 2 == 0 ? 1 : -1;
            }
        }
        return new CodeBook(
                chips, MatrixUtils.inverse(MatrixUtils.createRealMatrix(chips)).getData());
    }

    /** Worked out on first use. */
    private static final class Books {
        static final CodeBook STANDARD = standard();
        static final CodeBook HADAMARD = hadamard();
    }
}
