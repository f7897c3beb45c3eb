package org.meterwave.iec61850.server;

import static java.util.Objects.requireNonNull;

import io.netty.channel.EventLoop;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.meterwave.iec61850.goose.GooseRoute;
import org.meterwave.iec61850.model.Fc;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.LogicalDevice;
import org.meterwave.iec61850.model.Node;
import org.meterwave.iec61850.model.SettingControl;
import org.meterwave.mms.association.Platform;
import org.meterwave.mms.data.Data;
import org.meterwave.mms.data.ObjectName;
import org.meterwave.mms.data.Selector;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One device: its values, report buffers, logs, settings and data sets. All of that outlives any server that it is put
 * on, as a real device's memory outlives a power cut. The model is shared, and state is made when it is first needed.
 *
 * <p>A device lives on one event loop of its platform. {@link #update} and {@link #activateGroup} may be called from
 * any thread; whatever returns a value belongs on that loop.
 */
public final class Ied {
    private static final Logger LOG = LoggerFactory.getLogger(Ied.class);

    private final IedModel model;
    private final String name;
    private final Platform platform;
    private final EventLoop eventLoop;
    private final IedApplication application;
    private final IedLimits limits;
    private final Blocks blocks = new Blocks(this);
    private @Nullable ValueStore values;
    private @Nullable Substitutions substitutions;
    private @Nullable DataSets dataSets;

    /** A device that only stores values, under the name that its model gives. */
    public Ied(IedModel model, Platform platform) {
        this(model, model.name(), platform, IedApplication.PASSIVE);
    }

    /** A device with {@link IedLimits#DEFAULT}. */
    public Ied(IedModel model, String name, Platform platform, IedApplication application) {
        this(model, name, platform, application, IedLimits.DEFAULT);
    }

    /** A device whose logical devices are called {@code name} followed by their instance names. */
    public Ied(IedModel model, String name, Platform platform, IedApplication application, IedLimits limits) {
        this.model = model;
        this.name = name;
        this.platform = platform;
        this.application = application;
        this.limits = limits;
        eventLoop = platform.group().next();
        substitutions = Substitutions.initial(this);
    }

    /** The structure without the values, which many devices may share. */
    public IedModel model() {
        return model;
    }

    /** The IED name, with which its logical devices' names begin. */
    public String name() {
        return name;
    }

    /** The one thread on which its requests, updates and timers run. */
    public EventLoop eventLoop() {
        return eventLoop;
    }

    /** The time by the device's clock. */
    public Instant now() {
        return platform.clock().instant();
    }

    /** The value that a client would read now. */
    public Data get(Node node) {
        return read(node, now());
    }

    /** The value of a setting under {@link Fc#SG} in one group, counted from 1. */
    public Data get(Node setting, int group) {
        checkGroup(setting.device(), group);
        if (setting.fc() != Fc.SG) {
            throw new IllegalArgumentException(setting + " is not a setting under SG");
        }
        SettingGroups groups = blocks.existingSettings(setting.device());
        return setting.assemble(leaf -> groups == null ? SettingGroups.initial(leaf, group) : groups.get(leaf, group));
    }

    /** The setting group in force, counted from 1. */
    public int activeGroup(LogicalDevice device) {
        checkGroup(device, 1);
        SettingGroups groups = blocks.existingSettings(device);
        return groups == null ? requireNonNull(device.settingControl()).activeGroup() : groups.active();
    }

    /** Puts a setting group in force, as a client can. */
    public void activateGroup(LogicalDevice device, int group) {
        checkGroup(device, group);
        onLoop(() -> {
            SettingGroups groups = blocks.settings(device);
            groups.activate(group);
            Tracking.changed(this, groups.node, Tracking.Service.SELECT_ACTIVE_SG);
        });
    }

    private static void checkGroup(LogicalDevice device, int group) {
        SettingControl control = device.settingControl();
        if (control == null || group < 1 || group > control.groups()) {
            throw new IllegalArgumentException(device + " has no setting group " + group);
        }
    }

    /**
     * Changes values all at once, and reports and logs what that triggers.
     *
     * @param changes is called before this returns
     * @return completes when clients can see the change, which on the device's event loop is at once
     */
    public CompletableFuture<Void> update(Consumer<Update> changes) {
        Update update = new Update(model);
        changes.accept(update);
        if (!eventLoop.inEventLoop()) {
            return CompletableFuture.runAsync(() -> apply(update), eventLoop);
        }
        apply(update);
        return CompletableFuture.allOf();
    }

    /**
     * Starts the enabled GOOSE control blocks, as at power-up: each sends its present state, and then every change.
     * Closing the route's channel is like cutting the power. It may be called from any thread.
     *
     * @throws IllegalArgumentException unless the channel is registered with {@link #eventLoop}
     */
    public void publish(GooseRoute route) {
        publish(route, true);
    }

    /** Like {@link #publish}, but a block stays silent until its data set first changes. */
    public void publishChanges(GooseRoute route) {
        publish(route, false);
    }

    private void publish(GooseRoute route, boolean announce) {
        if (!route.channel().isRegistered() || !route.channel().eventLoop().equals(eventLoop)) {
            throw new IllegalArgumentException(
                    "the channel must be open, and registered with the event loop of " + name);
        }
        onLoop(() -> blocks.publishOver(route, announce));
    }

    void onLoop(Runnable task) {
        if (eventLoop.inEventLoop()) {
            task.run();
        } else {
            eventLoop.execute(task);
        }
    }

    Future<?> schedule(Runnable task, long delayMillis) {
        return eventLoop.schedule(task, delayMillis, TimeUnit.MILLISECONDS);
    }

    /** Runs a task periodically. If the application fails it once, that period alone is lost. */
    Future<?> every(long periodMillis, Runnable task) {
        Runnable guarded = () -> attempt("make an integrity entry", task);
        return eventLoop.scheduleAtFixedRate(guarded, periodMillis, periodMillis, TimeUnit.MILLISECONDS);
    }

    /** Runs a step that calls the application, where no request is there to fail. {@code what} follows "could not". */
    void attempt(String what, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            LOG.warn("{} could not {}", name, what, e);
        }
    }

    Data read(Node node, Instant now) {
        return node.assemble(leaf -> readLeaf(leaf, now));
    }

    private Data readLeaf(Node leaf, Instant now) {
        Node block = Blocks.blockOf(leaf);
        if (block != null) {
            return blocks.get(block).read(leaf.name());
        }
        if (substitutions != null && substitutions.covers(leaf)) {
            return substitutions.read(leaf, now);
        }
        return processValue(leaf, now);
    }

    /** A leaf's value before any substitution. */
    Data processValue(Node leaf, Instant now) {
        Data computed = application.read(this, leaf, now);
        return computed != null ? computed : stored(leaf);
    }

    private Data stored(Node leaf) {
        if (SettingGroups.holds(leaf)) {
            return leaf.fc() == Fc.SG
                    ? get(leaf, activeGroup(leaf.device()))
                    : blocks.settings(leaf.device()).edited(leaf);
        }
        Data value = values == null ? null : values.get(leaf);
        return value != null ? value : application.initialValue(this, leaf);
    }

    void store(Node leaf, Data value) {
        if (SettingGroups.holds(leaf)) {
            blocks.settings(leaf.device()).setActive(leaf, value);
            return;
        }
        if (values == null) {
            values = new ValueStore(model);
        }
        values.put(leaf, value);
    }

    void apply(Update update) {
        Instant now = now();
        Map<Node, Data> beforeSubstitution = Substitutions.affected(this, update, now);
        List<Change> changes = new ArrayList<>();
        update.values.forEach((leaf, value) -> {
            boolean differs = value == null || !value.equals(stored(leaf));
            if (value != null && differs) {
                store(leaf, value);
            }
            if (substitutions == null || !substitutions.covers(leaf)) {
                Change.note(changes, leaf, differs, update.traces.get(leaf));
            }
        });
        if (!beforeSubstitution.isEmpty()) {
            if (substitutions == null) {
                substitutions = new Substitutions(this);
            }
            substitutions.refresh(beforeSubstitution, changes, now);
        }
        if (update.unreported) {
            changes.replaceAll(change -> new Change(change.leaf(), Set.of()));
        }
        blocks.publish(changes, now);
    }

    Platform platform() {
        return platform;
    }

    IedApplication application() {
        return application;
    }

    IedLimits limits() {
        return limits;
    }

    Blocks blocks() {
        return blocks;
    }

    /** The data sets that clients have made to last. */
    DataSets dataSets() {
        if (dataSets == null) {
            dataSets = new DataSets(limits);
        }
        return dataSets;
    }

    @Nullable
    LogicalDevice device(String domain) {
        return model.device(name, domain);
    }

    @Nullable
    Node find(ObjectName variable, List<Selector> path) {
        LogicalDevice device = variable.scope() == ObjectName.Scope.DOMAIN ? device(variable.domain()) : null;
        return device == null ? null : device.variable(variable.item(), path);
    }

    /** How reports, logs and errors name a node. */
    String mmsName(Node node) {
        return node.reference(name).toMmsString();
    }

    @Override
    public String toString() {
        return name;
    }
}
