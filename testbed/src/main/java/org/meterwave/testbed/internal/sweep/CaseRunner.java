package org.meterwave.testbed.internal.sweep;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Where a sweep's cases run. */
@FunctionalInterface
public interface CaseRunner {
    /** Has {@link Case#run} called, sooner or later, on some thread or machine. */
    Future<String> start(Case run);

    /** Runs cases on threads of this process, which end by themselves when there is nothing left to do. */
    static CaseRunner onThreads(int threads) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                threads,
                threads,
                1,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                new DefaultThreadFactory("sweep", true));
        pool.allowCoreThreadTimeOut(true);
        return run -> pool.submit(run::run);
    }
}
