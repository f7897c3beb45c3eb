package org.meterwave.benchmarks;

import com.beanit.openiec61850.BasicDataAttribute;
import com.beanit.openiec61850.ClientAssociation;
import com.beanit.openiec61850.ClientEventListener;
import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.FcModelNode;
import com.beanit.openiec61850.Report;
import com.beanit.openiec61850.SclParseException;
import com.beanit.openiec61850.SclParser;
import com.beanit.openiec61850.ServerEventListener;
import com.beanit.openiec61850.ServerModel;
import com.beanit.openiec61850.ServerSap;
import com.beanit.openiec61850.ServiceError;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import org.meterwave.meters.MeterType;

/**
 * OpenIEC61850's server and client. Its calls block, so each series has a thread. A client holds a copy of only the
 * object that it reads, where a real one would hold the whole model.
 */
final class PeerStack implements Stack, ServerEventListener, ClientEventListener {
    private static final int TIMEOUT_MS = 60_000;

    private final InetAddress host = InetAddress.getLoopbackAddress();
    private final ClientSap client = new ClientSap();
    private final FcModelNode object;
    private final int port;

    private interface Step {
        void take() throws IOException, ServiceError;
    }

    PeerStack() throws IOException, SclParseException {
        ServerModel model;
        try (InputStream icd = MeterType.builtInIcd()) {
            model = SclParser.parse(icd).get(0);
        }
        object = (FcModelNode) model.findModelNode(OBJECT, Fc.MX).copy();
        try (ServerSocket free = new ServerSocket(0, 1, host)) {
            port = free.getLocalPort();
        }
        ServerSap server = new ServerSap(port, StackBenchmark.BACKLOG, host, model, null);
        server.setMaxAssociations(Integer.MAX_VALUE);
        server.startListening(this);
        client.setResponseTimeout(TIMEOUT_MS);
    }

    @Override
    public Runnable prepareReads(Tally tally) throws IOException, ServiceError {
        ClientAssociation association = client.associate(host, port, null, this);
        FcModelNode copy = (FcModelNode) object.copy();
        association.getDataValues(copy);
        return () -> repeat(() -> association.getDataValues(copy), tally);
    }

    @Override
    public void keepAssociating(Tally tally) {
        repeat(() -> client.associate(host, port, null, this).close(), tally);
    }

    private static void repeat(Step step, Tally tally) {
        new Thread(() -> {
                    tally.awaitStart();
                    try {
                        while (true) {
                            step.take();
                            tally.done();
                        }
                    } catch (IOException | ServiceError | RuntimeException e) {
                        tally.failed(e);
                    }
                })
                .start();
    }

    @Override
    public List<ServiceError> write(List<BasicDataAttribute> attributes) {
        return List.of();
    }

    @Override
    public void serverStoppedListening(ServerSap server) {}

    @Override
    public void newReport(Report report) {}

    @Override
    public void associationClosed(IOException cause) {}
}
