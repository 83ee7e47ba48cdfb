#include "core/io/any_file.h"
#include "core/io/detail/xml.h"
#include "core/io/document_format.h"
#include "core/io/stroke_files.h"
#include "core/io/svg_format.h"
#include "tests/support/files.h"
#include "tests/support/geometry.h"
#include "tests/support/handwriting.h"
#include "tests/support/suite.h"

namespace tawami::test {

class StrokeFilesTest : public QObject {
    Q_OBJECT

private slots:
    void everySpellingReadsTheSame_data() {
        QTest::addColumn<QByteArray>("bytes");
        const QString plain = "x,y,t\n1.5,2,0\n3,4.25,0.5\n6,8,0.75\n";
        QTest::newRow("plain") << plain.toUtf8();
        QTest::newRow("no header") << plain.section('\n', 1).toUtf8();
        QTest::newRow("UTF-16") << encoded(QString(plain).replace(',', '\t').replace("\n", "\r\n"),
                                           QStringConverter::Utf16LE, true);
        QTest::newRow("old Mac") << QString(plain).replace('\n', '\r').toUtf8();
        QTest::newRow("spaces") << QString(plain).replace(',', "  ").toUtf8();
        QTest::newRow("decimal commas")
            << QString("Übung 3; 2024\n\nX;Y;Zeit\n1,5;2;0\n3;4,25;0,5\n6;8;0,75;\n").toLatin1();
        QTest::newRow("quoted") << QByteArray(
            "\"x\",\"y\",\"t\"\n\"1,5\",2,0\n3,\"4,25\",0.5\n# a note\n6,8,0.75");
        QTest::newRow("reordered") << QByteArray(
            "id,Time (ms),tilt_x,penY,penX\n1,0,9,2,1.5\n2,500,9,4.25,3\n3,750,9,8,6\n");
        QTest::newRow("calendar") << QByteArray(
            "x,y,timestamp_ms\n1.5,2,1700000000000\n3,4.25,1700000000500\n6,8,1700000000750\n");
        QTest::newRow("Quick, Draw!") << QByteArray(
            "{\"word\": \"a\", \"drawing\": [[[1.5, 3, 6], [2, 4.25, 8], [0, 500, 750]]]}");
        QTest::newRow("wide digits")
            << QString("x,y,t\n１．５,2,0\n3,4.25,0.5\n6,8,0.75\n").toUtf8();
        QTest::newRow("InkML") << QByteArray(
            "<ink><traceFormat><channel name='T'/><channel name='X'/><channel "
            "name='Y'/></traceFormat>"
            "<trace>0 1.5 2, '#1F4'1.5'2.25, \"-250\"1.5\"1.5</trace></ink>");
    }

    void everySpellingReadsTheSame() {
        QFETCH(QByteArray, bytes);
        QVERIFY(isStrokeFile(bytes));
        const LoadedStrokes loaded = parseStrokes(bytes);
        QCOMPARE(loaded.notices, QStringList());
        QCOMPARE(loaded.strokes.size(), 1);
        QCOMPARE(loaded.strokes[0].pen,
                 (PenStroke{{{{1.5, 2}, 0}, {{3, 4.25}, 0.5}, {{6, 8}, 0.75}}, true}));
    }

    void strokesAndPressureAreFound() {
        const auto strokes =
            parseStrokes(
                "stroke,x,y,t,Pressure\na,0,0,0,200\na,9,0,0.1,400\nb,0,9,0,100\nb,9,9,0.1,100\n")
                .strokes;
        QCOMPARE(strokes.size(), 2);
        QCOMPARE(strokes[0].pen.samples[0].pressure, 0.5);
        QCOMPARE_GT(strokes[1].pen.samples[0].time, 0.1);
    }

    void inkMlUsesItsContextsAndBrushes() {
        const InkStroke stroke =
            parseStrokes("<i:ink xmlns:i='x'><i:definitions><i:context "
                         "xml:id='c'><i:inkSource><i:traceFormat><i:channel name='X'/><i:channel "
                         "name='Y' units='in'/>"
                         "</i:traceFormat><i:channelProperties><i:channelProperty channel='X' "
                         "name='resolution' value='960' units='1/in'/></i:channelProperties>"
                         "</i:inkSource></i:context><i:brush xml:id='b'><i:brushProperty "
                         "name='color' value='#ff0000'/></i:brush></i:definitions>"
                         "<i:traceGroup contextRef='#c'><i:trace brushRef='#b'>10 1,'10'1,* "
                         "*</i:trace></i:traceGroup></i:ink>")
                .strokes.at(0);
        COMPARE_NEAR(stroke.pen.samples.at(2).point, (Vec2{3, 288}), 1e-9);
        QCOMPARE(stroke.colour, (Colour{255, 0, 0}));
    }

    void implausibleTimesGetAWarning() {
        const QByteArray table = "x,y,t\n0,0,0\n1,1,8\n2,2,16\n";
        VERIFY_CONTAINS(parseStrokes(table).notices.join(' '), "implausible");
        QCOMPARE(parseStrokes(table, TimeUnit::Milliseconds).notices, QStringList());
    }

    void aBadRowIsNamedByItsLine() {
        VERIFY_CONTAINS(errorFrom([] { parseStrokes("title\n\nx,y\n1,2\n3,nan\n"); }),
                        "line 5: y is \"nan\"");
        VERIFY_CONTAINS(errorFrom([] { parseStrokes("x,y\n1,oops\n3,4\n5,6\n"); }), "line 2: y");
        VERIFY_CONTAINS(errorFrom([] { parseStrokes("x,y\n1,\n3,4\n5,6\n"); }),
                        "line 2: y is missing");
        VERIFY_CONTAINS(errorFrom([] { parseStrokes("x,y,t\n1,2,0\n3,4\n"); }),
                        "line 3: the time is missing");
        VERIFY_CONTAINS(errorFrom([] { parseStrokes("<ink>\n<trace>1 2, 3 x</trace></ink>"); }),
                        "line 2: point 2");
        VERIFY_CONTAINS(errorFrom([] { parseStrokes("x,y\n1,2\n#DIV/0!,4\n"); }), "line 3: x");
        VERIFY_CONTAINS(errorFrom([] { parseStrokes("x,y\n"); }), "no rows");
    }

    void samplesStayInTheDocument() {
        const Document document =
            strokesDocument(std::array{InkStroke{handwriting(60)}},
                            {StrokeMethod::TimedConic, 1.5, StopCriterion::Aic});
        QVERIFY(fromTawami(toTawami(document)) == document);
        const Document exported = fromSvg(toSvg(document)).document;
        QCOMPARE(exported.items().size(), 1);
        QCOMPARE(exported.items()[0].outline().contours.size(), 1);
        QVERIFY(isPainted(exported.items()[0]->style.fill));
    }

    void theAnimationWaitsThroughPenLifts() {
        const auto strokes =
            parseStrokes("x,y,t,stroke\n0,0,0,1\n50,0,0.5,1\n0,9,2,2\n50,9,2.25,2\n").strokes;
        QStringList timing;
        io_detail::parseXml(toAnimatedSvg(strokesDocument(strokes, {})))
            ->forEachElement([&](const io_detail::XmlNode& element) {
                if (element.name == "animate" || element.name == "set")
                    timing.append(element["begin"] + '+' + element["dur"]);
            });
        QCOMPARE(timing, (QStringList{"0.000000s+0.500000s", "+2.000000s", "2.000000s+0.250000s"}));
    }

    void webPagesJsonIsRead_data() {
        QTest::addColumn<QByteArray>("json");
        QTest::addColumn<int>("count");
        const auto add = [](const char* name, const char* json, int count) {
            QTest::newRow(name) << QByteArray(json).replace('\'', '"') << count;
        };
        add("signature_pad",
            "[{'points': [{'x': 1, 'y': 2, 'time': 1000}, {'x': 30, 'y': 40, 'time': 1020}]}, "
            "{'points': [{'x': 9, 'y': 9, 'time': 1500}]}]",
            2);
        add("signature_pad 2",
            "[[{'x': 1, 'y': 2, 'time': 0, 'color': 'black'}, {'x': 30, 'y': 40, 'time': 20}]]", 1);
        add("one freehand stroke", "[[1, 2, 0.25], [30, 40, 0.75], [50, 9, 0.5]]", 1);
        add("without pressure", "[[1, 2], [30, 40]]", 1);
        add("short freehand strokes", "[[[1, 2, 0.5], [30, 40, 0.5]], [[5, 5, 0.5], [9, 9, 0.5]]]",
            2);
        add("objects for points",
            "[{'x': 1, 'y': 2, 'pressure': 0.3}, {'x': 30, 'y': 40, 'pressure': 0.6}]", 1);
        add("wrapped", "{'strokes': [[[1, 2], [30, 40], [4, 4], [8, 8]]]}", 1);
        add("Quick, Draw! of three points", "[[[1, 30, 50], [2, 40, 9]]]", 1);
    }

    void webPagesJsonIsRead() {
        QFETCH(QByteArray, json);
        QFETCH(int, count);
        QVERIFY(isStrokeFile(json));
        const std::vector<InkStroke> strokes = parseStrokes(json).strokes;
        QCOMPARE(strokes.size(), count);
        QCOMPARE(strokes[0].pen.samples.at(0).point, (Vec2{1, 2}));
        QCOMPARE(strokes[0].pen.samples.at(1).point, (Vec2{30, 40}));
    }

    void aSignatureKeepsItsPenAndTimes() {
        const InkStroke stroke =
            parseStrokes(R"([{"penColor": "navy", "minWidth": 1, "maxWidth": 2, "points": [
            {"x": 0, "y": 0, "time": 1700000000000, "pressure": 0.5},
            {"x": 9, "y": 9, "time": 1700000000250, "pressure": 0}]}])")
                .strokes.at(0);
        QVERIFY(stroke.colour == (Colour{0, 0, 128}));
        QCOMPARE(stroke.width, 3);
        QCOMPARE(stroke.pen.samples[1].time, 0.25);
        QVERIFY(!stroke.pen.hasPressure);
    }

    void otherJsonIsToldWhatIsRead() {
        for (const char* json :
             {"{\"name\": \"a\"}", "[{\"id\": 1}]", "[\"a\"]", "{\"objects\": []}"})
            VERIFY_CONTAINS(errorFrom([&] { parseAnyFile(json, {}); }),
                            "signature_pad, perfect-freehand");
    }

    void aHighlighterIsTranslucentAndAsBroadAsItsTip() {
        const InkStroke stroke =
            parseStrokes(
                "<ink><definitions><brush xml:id='b'><brushProperty name='color' value='#00ff00'/>"
                "<brushProperty name='transparency' value='191'/><brushProperty name='width' "
                "value='4'/>"
                "<brushProperty name='height' value='12'/></brush></definitions><trace "
                "brushRef='#b'>0 0, 90 0</trace></ink>")
                .strokes.at(0);
        QVERIFY(stroke.colour == (Colour{0, 255, 0, 64}));
        QCOMPARE(stroke.width, 12);
    }

    void roundedPositionsAreNotFollowed() {
        for (const double step : {1.0, 0.8, 2.0}) {
            std::vector<InkStroke> strokes{{{.hasTimes = true}}};
            for (int i = 0; i < 120; ++i)
                strokes[0].pen.samples.push_back(
                    {step * Vec2{std::round(0.8 * i), std::round(14 * std::sin(i / 35.0))},
                     i * 0.008});
            QCOMPARE_LE(segmentCount(strokesDocument(strokes, usualStrokeOptions(strokes))), 4);
        }
        const std::vector<InkStroke> square = parseStrokes("0,0\n100,0\n100,100\n0,100").strokes;
        QCOMPARE_LE(usualStrokeOptions(square).tolerance, 1);
    }
};

TAWAMI_SUITE(StrokeFilesTest)

} // namespace tawami::test

#include "stroke_files_test.moc"
