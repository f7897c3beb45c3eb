import com.beanit.openiec61850.BdaBoolean;
import com.beanit.openiec61850.Brcb;
import com.beanit.openiec61850.ClientAssociation;
import com.beanit.openiec61850.ClientEventListener;
import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.FcModelNode;
import com.beanit.openiec61850.Report;
import com.beanit.openiec61850.SclParseException;
import com.beanit.openiec61850.SclParser;
import com.beanit.openiec61850.ServerModel;
import com.beanit.openiec61850.ServiceError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * A head-end on OpenIEC61850, with blocking calls and two threads for each meter. It polls the meters, and stores last
 * gasps, restorations and other events. METER.icd is what {@code meterwave icd} prints.
 *
 * <pre>java -cp 'lib/*' HeadEnd.java METERS.csv METER.icd EVENTS.csv</pre>
 */
public final class HeadEnd implements Runnable, ClientEventListener {
    private static final int POLL_INTERVAL_MS = 900_000;
    private static final int POLL_WHEN_DARK_MS = 120_000;
    private static final int TIMEOUT_MS = 120_000;
    private static final int FIRST_WAIT_MS = 60_000;
    private static final int LONGEST_WAIT_MS = 480_000;
    private static final Instant MMS_EPOCH = Instant.parse("1984-01-01T00:00:00Z");

    private final String id;
    private final InetSocketAddress address;
    private final ServerModel model;
    private final PrintStream events;
    private final Semaphore gasps = new Semaphore(0);
    private volatile byte[] entryId = {};
    private int waitMs = FIRST_WAIT_MS;

    private HeadEnd(String id, InetSocketAddress address, String icd, PrintStream events) throws SclParseException {
        this.id = id;
        this.address = address;
        this.events = events;
        byte[] own = icd.replace("\"TEMPLATE\"", '"' + id + '"').getBytes(StandardCharsets.UTF_8);
        model = SclParser.parse(new ByteArrayInputStream(own)).get(0);
    }

    /** Starts a thread for each meter. The first three columns of the list are meter_id, host and port. */
    public static void main(String[] args) throws IOException, SclParseException {
        List<String> meters = Files.readAllLines(Path.of(args[0]));
        String icd = Files.readString(Path.of(args[1]));
        PrintStream events = new PrintStream(args[2], StandardCharsets.UTF_8);
        events.println("meter_id,event,time,stored_at");
        for (String line : meters.subList(1, meters.size())) {
            String[] row = line.split(",", -1);
            InetSocketAddress address = new InetSocketAddress(row[1], Integer.parseInt(row[2]));
            new Thread(new HeadEnd(row[0], address, icd, events), row[0]).start();
        }
    }

    /** Connects again and again, after waits that double and that differ from meter to meter. */
    @Override
    public void run() {
        Random chance = new Random(id.hashCode());
        while (true) {
            try {
                Thread.sleep(chance.nextInt(waitMs / 2, waitMs));
                waitMs = Math.min(2 * waitMs, LONGEST_WAIT_MS);
                converse();
            } catch (IOException | ServiceError failure) {
                System.out.println(id + " lost: " + failure.getMessage());
            } catch (InterruptedException stop) {
                return;
            }
        }
    }

    @Override
    public void newReport(Report report) {
        ByteBuffer time = ByteBuffer.wrap(report.getTimeOfEntry().getValue());
        Instant when = MMS_EPOCH.plusMillis(time.getInt()).plus(Duration.ofDays(time.getChar()));
        for (FcModelNode value : report.getValues()) {
            if (!(value instanceof BdaBoolean flag)) {
                store("meter-event", when);
            } else if (flag.getValue() && flag.getReference().toString().endsWith("PwrDn.stVal")) {
                store("last-gasp", when);
                gasps.release();
            } else if (flag.getValue()) {
                store("restoration", when);
            }
        }
        entryId = report.getEntryId().getValue();
    }

    @Override
    public void associationClosed(IOException cause) {} // The next poll finds out.

    private void converse() throws IOException, ServiceError, InterruptedException {
        ClientSap client = new ClientSap();
        client.setResponseTimeout(TIMEOUT_MS);
        client.setMessageFragmentTimeout(TIMEOUT_MS);
        ClientAssociation association = client.associate(address.getAddress(), address.getPort(), null, this);
        try {
            association.setServerModel(model);
            subscribe(association);
            waitMs = FIRST_WAIT_MS;
            while (true) {
                long began = System.nanoTime();
                association.getDataValues((FcModelNode) model.findModelNode(id + "MET/MMXN1.Vol", Fc.MX));
                System.out.printf(Locale.ROOT, "%s polled in %.3f ms%n", id, (System.nanoTime() - began) / 1e6);
                // A meter that has sent a last gasp is polled sooner, to find out when its connection is gone.
                if (gasps.tryAcquire(POLL_INTERVAL_MS, TimeUnit.MILLISECONDS)) {
                    Thread.sleep(POLL_WHEN_DARK_MS);
                }
            }
        } finally {
            association.close();
        }
    }

    private void subscribe(ClientAssociation association) throws IOException, ServiceError {
        Brcb block = model.getBrcb(id + "MET/LLN0.brcbEvents");
        if (entryId.length > 0) { // Resume after the last report that was stored.
            block.getEntryId().setValue(entryId);
            association.setDataValues(block.getEntryId());
        }
        association.enableReporting(block);
    }

    private void store(String event, Instant when) {
        events.println(id + "," + event + "," + when + "," + Instant.now());
    }
}
