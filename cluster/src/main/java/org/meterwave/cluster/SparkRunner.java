package org.meterwave.cluster;

import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.meterwave.testbed.internal.sweep.Case;
import org.meterwave.testbed.internal.sweep.CaseRunner;

/**
 * Makes each case a Spark job of one task. Spark queues them, places them, and runs them again if an executor dies. A
 * job each, rather than one for all, lets the driver store every result as it comes.
 */
final class SparkRunner implements CaseRunner, AutoCloseable {
    private @Nullable JavaSparkContext spark;

    @Override
    public Future<String> start(Case run) {
        // Only now, so that --help and bad input need no cluster.
        if (spark == null) {
            spark = new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "meterwave sweep"));
        }
        return new OnlyElement(spark.parallelize(List.of(run), 1).map(Case::run).collectAsync());
    }

    @Override
    public void close() {
        if (spark != null) {
            spark.close();
        }
    }

    private record OnlyElement(Future<List<String>> job) implements Future<String> {
        @Override
        public boolean cancel(boolean interrupt) {
            return job.cancel(interrupt);
        }

        @Override
        public boolean isCancelled() {
            return job.isCancelled();
        }

        @Override
        public boolean isDone() {
            return job.isDone();
        }

        @Override
        public String get() throws InterruptedException, ExecutionException {
            return job.get().get(0);
        }

        @Override
        public String get(long timeout, TimeUnit unit)
                throws InterruptedException, ExecutionException, TimeoutException {
            return job.get(timeout, unit).get(0);
        }
    }
}
