package org.meterwave.iec61850;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meterwave.iec61850.Lab.node;
import static org.meterwave.iec61850.Lab.ref;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.meterwave.iec61850.acsi.AddCause;
import org.meterwave.iec61850.acsi.Command;
import org.meterwave.iec61850.acsi.Origin;
import org.meterwave.iec61850.client.ControlException;
import org.meterwave.iec61850.client.ControlObject;
import org.meterwave.iec61850.client.IedConnection;
import org.meterwave.iec61850.model.ControlModel;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.server.Ied;
import org.meterwave.iec61850.server.IedApplication;
import org.meterwave.mms.association.MmsException;
import org.meterwave.mms.data.Data;

class ControlTest {
    private static final Command ON = Command.of(Data.Bool.TRUE);

    private final Rig rig = new Rig();
    private final List<Command> operated = new ArrayList<>();
    private AddCause verdict = AddCause.NONE;
    private CompletableFuture<AddCause> slow;
    private Ied ied;
    private IedConnection client;

    @BeforeEach
    void connect() {
        ied = new Ied(Lab.MODEL, "LAB", rig.platform, new IedApplication() {
            @Override
            public AddCause vetControl(Ied device, Node object, Command command) {
                return verdict;
            }

            @Override
            public CompletionStage<AddCause> operate(Ied device, Node object, Command command) {
                operated.add(command);
                return slow != null ? slow : IedApplication.super.operate(device, object, command);
            }
        });
        rig.listen(ied);
        client = rig.connect();
    }

    @AfterEach
    void close() {
        rig.close();
    }

    /** In the lab device, SPCSO1 to SPCSO4 have the control models 1 to 4. */
    private static ControlObject object(IedConnection connection, ControlModel model) {
        return connection.control(ref("GGIO1.SPCSO" + model.ordinal() + "[CO]"), model);
    }

    private Data status(ControlModel model, String attribute) {
        return ied.get(node("GGIO1.SPCSO" + model.ordinal() + "." + attribute + "[ST]"));
    }

    private AddCause cause(CompletableFuture<?> future) {
        return rig.failure(ControlException.class, future).addCause();
    }

    @ParameterizedTest
    @EnumSource(names = "STATUS_ONLY", mode = EnumSource.Mode.EXCLUDE)
    void eachModelCarriesTheWholeCommandToTheApplication(ControlModel model) {
        Origin origin = new Origin(Origin.Category.STATION_CONTROL, new Data.OctetString(new byte[] {7}));
        Command command = ON.from(origin).withChecks(false, true);
        ControlObject object = rig.get(client.control(ref("GGIO1.SPCSO" + model.ordinal() + "[CO]")));
        rig.get(object.execute(command));

        assertThat(object.model()).isEqualTo(model);
        assertThat(operated).containsExactly(command);
        assertThat(status(model, "stVal")).isEqualTo(Data.Bool.TRUE);
        assertThat(status(model, "origin")).isEqualTo(origin.toData());
        assertThat(status(model, "stSeld")).isEqualTo(Data.Bool.FALSE);
    }

    @ParameterizedTest
    @EnumSource(names = "STATUS_ONLY", mode = EnumSource.Mode.EXCLUDE)
    void aRefusalReachesTheClientWithItsCause(ControlModel model) {
        verdict = AddCause.BLOCKED_BY_INTERLOCKING;

        assertThat(cause(object(client, model).execute(ON))).isEqualTo(AddCause.BLOCKED_BY_INTERLOCKING);
        assertThat(operated).isEmpty();
        assertThat(status(model, "stSeld")).isEqualTo(Data.Bool.FALSE);
    }

    @ParameterizedTest
    @EnumSource(names = {"SBO_NORMAL", "SBO_ENHANCED"})
    void aSelectionEndsByTimeoutByCancelAndByOperating(ControlModel model) {
        ControlObject object = object(client, model);
        rig.get(object.select(ON));
        rig.advance(4990);
        assertThat(status(model, "stSeld")).isEqualTo(Data.Bool.TRUE);
        rig.advance(10);
        assertThat(cause(object.operate(ON))).isEqualTo(AddCause.OBJECT_NOT_SELECTED);

        rig.get(object.select(ON));
        rig.get(object.cancel(ON));
        assertThat(cause(object.operate(ON))).isEqualTo(AddCause.OBJECT_NOT_SELECTED);

        rig.get(object.execute(ON));
        assertThat(cause(object.operate(ON))).isEqualTo(AddCause.OBJECT_NOT_SELECTED);
        assertThat(operated).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"SBO_NORMAL, SELECT_FAILED", "SBO_ENHANCED, OBJECT_ALREADY_SELECTED"})
    void aSelectionKeepsOthersOutUntilItsAssociationEnds(ControlModel model, AddCause refusal) {
        ControlObject other = object(rig.connect(), model);
        rig.get(object(client, model).select(ON));

        assertThat(cause(other.select(ON))).isEqualTo(refusal);
        assertThat(cause(other.operate(ON))).isEqualTo(AddCause.LOCKED_BY_OTHER_CLIENT);
        assertThat(cause(other.cancel(ON))).isEqualTo(AddCause.LOCKED_BY_OTHER_CLIENT);
        rig.drop(client);
        rig.get(other.execute(ON));
        assertThat(operated).hasSize(1);
    }

    @Test
    void anOperationMustBeTheOneThatWasSelected() {
        ControlObject object = object(client, ControlModel.SBO_ENHANCED);
        rig.get(object.select(ON));

        assertThat(cause(object.operate(Command.of(Data.Bool.FALSE)))).isEqualTo(AddCause.INCONSISTENT_PARAMETERS);
    }

    @Test
    void underOperateManyOneSelectionServesSeveralOperations() {
        rig.get(client.write(ref("GGIO1.SPCSO2.sboClass[CF]"), new Data.Int(1)));
        ControlObject object = object(client, ControlModel.SBO_NORMAL);
        rig.get(object.execute(ON));
        rig.get(object.operate(ON));

        assertThat(operated).hasSize(2);
    }

    @Test
    void theTerminationTellsHowASlowOperationEnded() {
        slow = new CompletableFuture<>();
        CompletableFuture<Void> done =
                object(client, ControlModel.DIRECT_ENHANCED).operate(ON);
        rig.advance(1000);
        assertThat(done).isNotDone();
        assertThat(cause(object(rig.connect(), ControlModel.DIRECT_ENHANCED).operate(ON)))
                .isEqualTo(AddCause.COMMAND_ALREADY_IN_EXECUTION);

        slow.complete(AddCause.INVALID_POSITION);
        assertThat(cause(done)).isEqualTo(AddCause.INVALID_POSITION);
    }

    @Test
    void anOperationThatOutlastsItsLimitIsTerminated() {
        slow = new CompletableFuture<>();
        CompletableFuture<Void> done = object(client, ControlModel.SBO_ENHANCED).execute(ON);
        rig.advance(2000);

        assertThat(cause(done)).isEqualTo(AddCause.TIME_LIMIT_OVER);
    }

    @Test
    void withoutATerminationTheOutcomeIsUnknown() {
        slow = new CompletableFuture<>();
        CompletableFuture<Void> late = object(client.withTimeout(Duration.ofMillis(500)), ControlModel.DIRECT_ENHANCED)
                .operate(ON);
        CompletableFuture<Void> lost = object(client, ControlModel.SBO_ENHANCED).execute(ON);
        rig.advance(500);
        rig.drop(client);

        assertThat(rig.failure(MmsException.class, late).kind()).isEqualTo(MmsException.Kind.TIMEOUT);
        assertThat(rig.failure(MmsException.class, lost).kind()).isEqualTo(MmsException.Kind.CLOSED);
    }

    @Test
    void aTimedCommandWaitsForItsTimeAndCanBeCancelledUntilThen() {
        ControlObject object = rig.get(client.control(ref("GGIO1.Timed[CO]")));
        Command command = ON.at(Rig.START.plusSeconds(30));
        CompletableFuture<Void> cancelled = object.operate(command);
        rig.get(object.cancel(command));
        assertThat(cause(cancelled)).isEqualTo(AddCause.ABORTION_BY_CANCEL);

        CompletableFuture<Void> done = object.operate(command);
        rig.advance(29_990);
        assertThat(operated).isEmpty();
        rig.advance(10);
        rig.get(done);
        assertThat(ied.get(node("GGIO1.Timed.stVal[ST]"))).hasToString("10");
    }

    @ParameterizedTest
    @CsvSource({
        "1, false, true, 1",
        "1, true, false, 0",
        "2, false, true, 0",
        "3, true, true, 1",
        "3, false, false, 0",
        "4, true, true, 0",
        "5, false, false, 0"
    })
    void theBehaviourOfTheNodeDecidesWhatIsAcceptedAndWhatIsDone(
            int behaviour, boolean test, boolean accepted, int operations) {
        rig.set(ied, "GGIO1.Beh.stVal[ST]", new Data.Int(behaviour));
        CompletableFuture<Void> done =
                object(client, ControlModel.DIRECT_ENHANCED).operate(test ? ON.asTest() : ON);
        rig.settle();

        assertThat(done.isCompletedExceptionally() ? cause(done) : AddCause.NONE)
                .isEqualTo(accepted ? AddCause.NONE : AddCause.BLOCKED_BY_MODE);
        assertThat(operated).hasSize(operations);
    }

    @Test
    void aValueOfTheWrongTypeIsRefusedInWords() {
        assertThat(rig.failure(
                        ControlException.class,
                        object(client, ControlModel.DIRECT_NORMAL).operate(Command.of(new Data.Int(1)))))
                .hasMessage("LABBAY/GGIO1.SPCSO1.Oper[CO]: type-inconsistent");
    }

    @Test
    void aSelectionMayLeaveTheTimeOpenButNotNameAnother() {
        String oper = "<DA name=\"Oper\" bType=\"Struct\" type=\"TimedOper\" fc=\"CO\"/>";
        IedModel model = Lab.edited(
                oper,
                oper + oper.replace("\"Oper", "\"SBOw"),
                "direct-with-enhanced-security</Val>",
                "sbo-with-enhanced-security</Val>");
        ControlObject object =
                rig.get(rig.connectTo(new Ied(model, rig.platform)).control(Lab.ref("GGIO1.Timed[CO]")));
        Command timed = ON.at(Rig.START.plusSeconds(1));

        rig.get(object.select(ON.at(Rig.START.plusSeconds(2))));
        rig.failure(ControlException.class, object.operate(timed));

        rig.get(object.select(ON));
        CompletableFuture<?> done = object.operate(timed);
        rig.advance(990);
        assertThat(done).isNotDone();
        rig.advance(10);
        assertThat(done).isCompleted();
    }
}
