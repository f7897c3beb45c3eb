package org.meterwave.iec61850.scl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meterwave.iec61850.model.IedModel;
import org.meterwave.iec61850.model.OptionalField;
import org.meterwave.iec61850.model.Trigger;
import org.meterwave.mms.data.Data;

class SclFileTest {
    /** One element to a line, so that tests can name lines. */
    private static final String SMALL = """
            <SCL xmlns="http://www.iec.ch/61850/2003/SCL">
            <IED name="A"><AccessPoint name="P"><Server>
            <LDevice inst="LD">
            <LN0 lnClass="LLN0" inst="" lnType="L">
            <DataSet name="ds"><FCDA lnClass="LLN0" fc="ST"/></DataSet>
            <ReportControl name="r" datSet="ds"/>
            <DOI name="Obj"><DAI name="text"><Val>Zähler</Val></DAI></DOI>
            </LN0>
            </LDevice></Server></AccessPoint></IED>
            <DataTypeTemplates>
            <LNodeType id="L" lnClass="LLN0"><DO name="Obj" type="D"/></LNodeType>
            <DOType id="D" cdc="X">
            <DA name="stVal" bType="Enum" type="E" fc="ST"><Val>two</Val></DA>
            <DA name="text" bType="Unicode255" fc="DC"/>
            <!--more-->
            </DOType>
            <EnumType id="E"><EnumVal ord="1">one</EnumVal><EnumVal ord="2">two</EnumVal></EnumType>
            </DataTypeTemplates>
            </SCL>
            """;

    private static SclFile read(byte[] bytes) throws SclException {
        return SclFile.read(new ByteArrayInputStream(bytes), "a.icd");
    }

    private static SclFile edited(String from, String to) throws SclException {
        assertThat(SMALL).contains(from);
        return read(SMALL.replace(from, to).getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void anFcdaWithNoPrefixOrDoNameIsTheWholeFunctionalConstraint() throws SclException {
        IedModel model = read(SMALL.getBytes(StandardCharsets.UTF_8)).model();

        assertThat(model.devices().get(0).dataSets()).containsEntry("LLN0$ds", List.of(model.node("LD/LLN0[ST]")));
        assertThat(model.node("LD/LLN0.Obj.stVal[ST]").initialValue()).isEqualTo(new Data.Int(2));
    }

    @Test
    void aLogControlWithoutALogNameWritesToTheUnnamedLog() throws SclException {
        IedModel model = edited("</LN0>", "<LogControl name=\"c\" logName=\"\"/><Log/></LN0>")
                .model();

        assertThat(model.devices().get(0).logs()).containsExactly("LLN0$LD");
        assertThat(model.logControls().values())
                .singleElement()
                .satisfies(control -> assertThat(control.log()).isEqualTo("LLN0$LD"));
    }

    @Test
    void aReportControlHasTheDefaultsOfTheSchema() throws SclException {
        assertThat(edited("inst=\"LD\"", "inst=\"LD\" ldName=\"Feeder7\"")
                        .model()
                        .reportControls())
                .allSatisfy((node, control) -> {
                    assertThat(node.reference("ANY")).hasToString("Feeder7/LLN0.r01[RP]");
                    assertThat(control.triggers()).containsExactly(Trigger.GENERAL_INTERROGATION);
                    assertThat(control.optionalFields()).containsExactly(OptionalField.BUFFER_OVERFLOW);
                })
                .hasSize(1);
    }

    @Test
    void arraysTakeTheirLengthFromASiblingAndTheirValuesByIndex() throws SclException {
        String text = SMALL.replace("<!--more-->", """
                        <DA name="maxPts" bType="INT16U" fc="CF"><Val>3</Val></DA>
                        <DA name="pts" bType="INT8" count="maxPts" fc="SP"><Val>9</Val></DA>""")
                .replace("</DOI>", "<DAI name=\"pts\" ix=\"1\"><Val>5</Val></DAI></DOI>")
                .replace(
                        "</DataSet>",
                        "<FCDA lnClass=\"LLN0\" doName=\"Obj\" daName=\"pts\" ix=\"2\" fc=\"SP\"/></DataSet>");
        IedModel model = read(text.getBytes(StandardCharsets.UTF_8)).model();

        assertThat(model.node("LD/LLN0.Obj.pts[SP]").initialValue())
                .isEqualTo(Data.Array.of(new Data.Int(9), new Data.Int(5), new Data.Int(9)));
        assertThat(model.devices().get(0).dataSets().get("LLN0$ds").get(1)).hasToString("LD/LLN0.Obj.pts(2)[SP]");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true, UTF-8",
        "UTF-16LE, true, UTF-8",
        "UTF-16BE, true, UTF-16",
        "UTF-16LE, false, UTF-16",
        "UTF-8, false, UTF-16",
        "windows-1252, false, windows-1252"
    })
    void theByteOrderMarkOrElseTheDeclarationGivesTheEncoding(String actual, boolean mark, String declared)
            throws SclException {
        String text = (mark ? "\uFEFF" : "") + "<?xml version=\"1.0\" encoding=\"" + declared + "\"?>\r\n" + SMALL;

        assertThat(read(text.getBytes(Charset.forName(actual)))
                        .model()
                        .node("LD/LLN0.Obj.text[DC]")
                        .initialValue())
                .isEqualTo(new Data.MmsString("Zähler"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"})
    void anUndeclaredWindowsCodePageIsReadWithAWarning(String declaration) throws SclException {
        SclFile file =
                read((declaration + SMALL).replace("Zähler", "Zähler €").getBytes(Charset.forName("windows-1252")));

        assertThat(file.model().node("LD/LLN0.Obj.text[DC]").initialValue()).isEqualTo(new Data.MmsString("Zähler €"));
        assertThat(file.warnings()).containsExactly("a.icd:7: the text is not UTF-8; reading it as Windows-1252");
    }

    @Test
    void textThatContradictsItsByteOrderMarkIsRefused() {
        assertThatThrownBy(() -> read(("\u00EF\u00BB\u00BF" + SMALL).getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageStartingWith("a.icd:7: the text is not UTF-8");
    }

    @Test
    void aFileBeyondTheLimitsIsRefused(@TempDir Path folder) throws IOException {
        Path large = folder.resolve("large.scd");
        try (RandomAccessFile sparse = new RandomAccessFile(large.toFile(), "rw")) {
            sparse.setLength(129L << 20);
        }

        assertThatThrownBy(() -> SclFile.read(large)).hasMessageContaining("large.scd: the file is over 128 MiB");
        assertThatThrownBy(() -> edited("<!--more-->", "<a>".repeat(100_000)))
                .hasMessageContainingAll("a.icd:15:", "nested more than 100 deep");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            lnType="L"     | lnType="M"      | a.icd:4: <LN0 lnClass="LLN0">: there is no <LNodeType id="M">
            fc="ST"/></Da  | fc="MX"/></Da   | a.icd:5: <FCDA lnClass="LLN0">: the IED has no LD/LLN0[MX]
            datSet="ds"    | datSet="x"      | a.icd:6: <ReportControl name="r">: LLN0 has no data set x
            datSet="ds"    | bufTime="soon"  | a.icd:6: <ReportControl name="r">: bufTime must be a whole number
            Unicode255     | Words           | a.icd:14: <DA name="text">: bType="Words" is not a type
            <!--more-->    | <BDA name="x"/> | a.icd:15: <BDA name="x">: it belongs in a <DAType>
            fc="DC"        | fc="XY"         | a.icd:14: <DA name="text">: fc="XY" is not
            name="text" b  | name="a$b" b    | a.icd:14: <DA name="a$b">: 'a$b' cannot be a name
            <!--more-->    | <SDO name="s" type="D"/> | does one contain itself?
            fc="DC"        | fc="DC" count="999999999" | count must be from 0 to 500000
            </LN0>         | </LN>           | a.icd:8: not well-formed XML in <LN0>
            inst="LD"      | inst="LD" inst="X" | <LDevice> has the attribute inst twice
            <!--more-->    | <v:Extra/>      | in <DOType>: the prefix of v:Extra is not declared
            cdc="X"        | v:cdc="X"       | the prefix of v:cdc is not declared
            SCL            | html            | a.icd:1: <html>: this is not an SCL file
            Server         | Client          | no IED has a <Server>
            """)
    void aFaultInAUsedPartNamesItsLineAndElement(String from, String to, String message) {
        assertThatThrownBy(() -> edited(from, to).model())
                .isInstanceOf(SclException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            </DOType>  | </DOType><DOType id="U"><SDO name="s" type="V"/></DOType> | 16: <SDO name="s">: there is no
            </LN0>     | <DataSet name="u"><FCDA lnClass="X" fc="ST"/></DataSet></LN0> | the data set u is left out
            </DOI>     | <DAI name="none"/></DOI> | a.icd:7: <DAI name="none">: the type D has nothing of that name
            """)
    void aFaultInAnUnusedPartIsAWarning(String from, String to, String warning) throws SclException {
        SclFile file = edited(from, to);

        assertThat(file.model().devices().get(0).dataSets()).containsOnlyKeys("LLN0$ds");
        assertThat(file.warnings()).singleElement().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <!--more--> | <DA name="text" desc="again" fc="DC" bType="Unicode255"/> | it repeats line 14
            </LN0>      | <ReportControl name="r" datSet="ds"/></LN0>  | it repeats line 6
            </LN0>      | <SettingControl numOfSGs="2" actSG="0"/></LN0> | it is taken as 1
            </LN0>      | <SampledValueControl name="s" datSet="ds"/></LN0> | sampled values are not sent
            </LN0>      | <GSEControl name="g" type="GSSE"/></LN0>     | GSSE is not supported; the control block g is
            </LN0>      | <GSEControl name="g" datSet="x"/></LN0>      | has no data set x, so nothing is sent
            </LN0>      | <GSEControl name="g" confRev="new"/></LN0>   | the control block g is left out
            </DOI>      | <DAI name="stVal"><Val>three</Val></DAI></DOI> | 'three' is not one of [one, two]
            """)
    void aHarmlessFlawIsAWarning(String from, String to, String warning) throws SclException {
        SclFile file = edited(from, to);
        assertThat(file.model().node("LD/LLN0.Obj.stVal[ST]").initialValue()).isEqualTo(new Data.Int(2));
        assertThat(file.warnings()).singleElement().asString().contains(warning);
    }

    @Test
    void aRepeatedTypeIsRefusedOnlyIfItDiffers() throws SclException {
        String again = "</DOType><LNodeType id=\"L\" lnClass=\"LLN0\"><DO name=\"Obj\" type=\"D\"/></LNodeType>";
        SclFile file = edited("</DOType>", again);
        assertThat(file.model().find("LD/LLN0.Obj[ST]")).isNotNull();
        assertThat(file.warnings()).singleElement().asString().contains("it repeats line 11");
        assertThatThrownBy(
                        () -> edited("</DOType>", again.replace("Obj", "Other")).model())
                .hasMessageContaining("ambiguous");
    }

    @ParameterizedTest
    @CsvSource({"intermediate, 0", "Intermediate-State, 0", "OFF, 2", "on, 1", "bad, 3", "bad_state, 3"})
    void aPositionMayBeSpeltAsVendorsDo(String word, long mask) throws SclException {
        SclFile file = edited("<!--more-->", "<DA name=\"p\" bType=\"Dbpos\" fc=\"ST\"><Val>" + word + "</Val></DA>");
        assertThat(file.model().node("LD/LLN0.Obj.p[ST]").initialValue()).isEqualTo(Data.BitString.ofMask(mask, 2));
        assertThat(file.warnings()).isEmpty();
    }

    @Test
    void anExternalEntityIsNotRead(@TempDir Path folder) throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "from another file");
        String text = "<!DOCTYPE SCL [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>" + SMALL.replace("Zähler", "&e;");

        assertThatThrownBy(() -> read(text.getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(SclException.class)
                .hasMessageStartingWith("a.icd:7:")
                .hasMessageContaining("entity");
    }

    @Test
    void aMissingFileOrIedIsNamed(@TempDir Path folder) {
        assertThatThrownBy(() -> SclFile.read(folder.resolve("none.icd")))
                .hasMessageEndingWith("none.icd: no such file");
        assertThatThrownBy(() -> edited("A", "A").model("B")).hasMessageContaining("these do: [A]");
    }
}
