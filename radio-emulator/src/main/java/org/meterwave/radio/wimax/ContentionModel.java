package org.meterwave.radio.wimax;

import java.time.Duration;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.meterwave.radio.clock.VirtualClock;
import org.meterwave.settings.SettingException;

/**
 * Best-effort random access in a steady state: the back-off chain and station queue of Khan's chapter 4.
 *
 * <p>It departs from the printed equations in four places. Equation 4.55 charges a timeout with the chance of failure,
 * not with the attempt's number. Equation 4.57 chooses from N - 1 other stations. The window stops doubling at its
 * final size. And the service time counts the frame in which a code is sent, as equation 4.25 does; without that, a
 * lightly loaded channel would carry less than it is offered.
 *
 * <p>Get one from {@link #of}. Its constructor is Internal, as it grows with each new figure.
 *
 * @param failureProbability that one code is not detected
 * @param codesPerS sent by all devices
 * @param throughputPerS requests that succeed
 * @param discardProbability that a request uses up its retries
 * @param meanDelayMs from the start of a request to the frame that answers it, or until it is discarded
 * @param saturated whether requests come faster than a device gets them through
 */
public record ContentionModel(
        double failureProbability,
        double codesPerS,
        double throughputPerS,
        double discardProbability,
        double meanDelayMs,
        boolean saturated) {

    private static final double FRAME_SECONDS = (double) FrameLayout.FRAME / VirtualClock.SECOND;

    /** The mean wait for a CDMA allocation: the cell answers in the next frame, unless that is full. */
    private static final double ANSWER_FRAMES = 1;

    private static final int SEARCH_STEPS = 1000;

    /**
     * Solves the model for devices that each make Poisson requests. Of several solutions, this is the one that
     * a channel reaches from idle.
     */
    public static ContentionModel of(WimaxRadio radio, int devices, Duration meanInterval) {
        SettingException.require(devices > 0, "devices", "should be at least 1");
        SettingException.require(meanInterval.toNanos() > 0, "interval", "should be above zero");
        AccessSettings access = radio.randomAccess();
        double perFrame = 1 / FrameBudget.framesIn(meanInterval);
        double p = leastFixedPoint(guess -> failureProbability(
                access, devices, Service.at(access.common(), guess).codesPerFrame(perFrame)));
        Service service = Service.at(access.common(), p);
        double codesPerS = devices * service.codesPerFrame(perFrame) / FRAME_SECONDS;
        double discarded = StrictMath.pow(p, access.common().attempts());
        // A request waits half a frame for its first, and its delay ends when the frame with the answer begins.
        double delayFrames = 0.5 + service.frames - (1 - discarded);
        return new ContentionModel(
                p,
                codesPerS,
                codesPerS * (1 - p),
                discarded,
                1000 * FRAME_SECONDS * delayFrames,
                perFrame * service.frames >= 1);
    }

    /** Brackets the first solution from below. There is one, as the function maps [0, 1] into itself. */
    private static double leastFixedPoint(DoubleUnaryOperator function) {
        UnivariateFunction excess = p -> function.applyAsDouble(p) - p;
        int step = 1;
        while (excess.value((double) step / SEARCH_STEPS) > 0) {
            step++;
        }
        return new BrentSolver(1e-14).solve(1000, excess, (step - 1.0) / SEARCH_STEPS, (double) step / SEARCH_STEPS);
    }

    /** What one request costs, on average, when each code fails with probability p. */
    private record Service(double codes, double frames) {
        static Service at(AccessSettings.Rules rules, double p) {
            double waitFrames = p * (double) rules.timeoutFrames() + (1 - p) * ANSWER_FRAMES;
            double codes = 0;
            double frames = 0;
            double reached = 1;
            for (int failures = 0; failures < rules.attempts(); failures++) {
                codes += reached;
                frames += reached * ((rules.window(failures) - 1) / 2.0 + 1 + waitFrames);
                reached *= p;
            }
            return new Service(codes, frames);
        }

        /** Equation 4.25. */
        double codesPerFrame(double requestsPerFrame) {
            return Math.min(1, requestsPerFrame * frames) * codes / frames;
        }
    }

    /** Equation 4.57: a code gets through if fewer than D others share its channel, and none of them its code. */
    private static double failureProbability(AccessSettings access, int devices, double codesPerFrame) {
        double tau = codesPerFrame / access.channels();
        double term = StrictMath.exp((devices - 1) * StrictMath.log1p(-tau));
        double heard = 0;
        for (int others = 0; others < Math.min(access.detectableCodes(), devices); others++) {
            heard += term;
            term *= (devices - 1.0 - others)
                    / (others + 1)
                    * tau
                    / (1 - tau)
                    * (1 - 1.0 / access.common().codes());
        }
        return Math.max(0, 1 - heard * (1 - access.misdetection()));
    }
}
