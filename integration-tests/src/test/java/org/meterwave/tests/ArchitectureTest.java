package org.meterwave.tests;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import org.junit.jupiter.api.Test;
import org.meterwave.radio.lte.BarringSettings;
import org.meterwave.radio.lte.Signalling;
import org.meterwave.testbed.internal.driver.Run;
import org.meterwave.testbed.internal.emulation.Emulation;
import org.meterwave.testbed.internal.output.Findings;
import org.meterwave.testbed.internal.record.Recorder;

class ArchitectureTest {
    private static final String INTERNAL = "org.meterwave.testbed.internal.";
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-test"))
            .importPackages("org.meterwave");

    @Test
    void modulesUseOnlyThoseBelowThem() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("settings")
                .definedBy("org.meterwave.settings..")
                .layer("mms")
                .definedBy("org.meterwave.mms..")
                .layer("iec61850")
                .definedBy("org.meterwave.iec61850..")
                .layer("radio")
                .definedBy("org.meterwave.radio..")
                .layer("meters")
                .definedBy("org.meterwave.meters..")
                .layer("mdms")
                .definedBy("org.meterwave.mdms..")
                .layer("testbed")
                .definedBy("org.meterwave.testbed..")
                .whereLayer("settings")
                .mayNotAccessAnyLayer()
                .whereLayer("mms")
                .mayNotAccessAnyLayer()
                .whereLayer("iec61850")
                .mayOnlyAccessLayers("mms")
                .whereLayer("radio")
                .mayOnlyAccessLayers("settings")
                .whereLayer("meters")
                .mayOnlyAccessLayers("settings", "mms", "iec61850")
                .whereLayer("mdms")
                .mayOnlyAccessLayers("settings", "mms", "iec61850")
                .check(PRODUCT);
    }

    /** Data flows from input to output, so a wing knows only those before it. The driver joins them. */
    @Test
    void eachWingOfTheTestbedKnowsOnlyThoseBeforeIt() {
        List<String> wings = List.of("text", "input", "emulation", "record", "verdict", "output", "driver");
        for (int i = 0; i < wings.size(); i++) {
            String[] known = wings.subList(0, i + 1).stream()
                    .map(wing -> INTERNAL + wing + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(INTERNAL + wings.get(i) + "..")
                    .should()
                    .dependOnClassesThat(resideInAPackage(INTERNAL + ".").and(not(resideInAnyPackage(known))))
                    .check(PRODUCT);
        }
    }

    @Test
    void onlyRunJoinsTheWings() {
        var wings =
                equivalentTo(Emulation.class).or(equivalentTo(Recorder.class)).or(equivalentTo(Findings.class));

        noClasses()
                .that()
                .doNotBelongToAnyOf(Run.class)
                .should()
                .callConstructorWhere(target(owner(wings)))
                .check(PRODUCT);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.meterwave.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void noRadioKnowsAnother() {
        slices().matching("org.meterwave.radio.(lte|ltem|nbiot|wimax)..")
                .should()
                .notDependOnEachOther()
                // LTE-M lies within an LTE carrier, and has its sites, its tables, its signalling and its barring.
                .ignoreDependency(
                        resideInAPackage("..radio.ltem"),
                        resideInAPackage("..radio.lte.phy")
                                .or(equivalentTo(Signalling.class))
                                .or(equivalentTo(BarringSettings.class)))
                .check(PRODUCT);
    }

    @Test
    void modelsTakeTheirTimeAndRandomnessFromOutside() {
        noClasses()
                .that()
                // These face real programs and people, or wait for a real database.
                .resideOutsideOfPackages(
                        "org.meterwave.testbed",
                        INTERNAL + "driver..",
                        INTERNAL + "cli",
                        "org.meterwave.radio.relay",
                        "org.meterwave.mdms.store")
                .should()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .orShould()
                .callMethod(Thread.class, "sleep", long.class)
                .orShould()
                .callMethod(Math.class, "random")
                .orShould()
                .callConstructor(Random.class)
                .orShould()
                .callMethod(ThreadLocalRandom.class, "current")
                .check(PRODUCT);
    }
}
