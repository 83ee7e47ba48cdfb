#include "core/io/document_format.h"
#include "core/io/files.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace tawami::test {

/// The fixtures are documents as releases saved them. They must never be changed.
class ReleasedFormatsTest : public QObject {
    Q_OBJECT

    static QJsonValue jsonOf(const QByteArray& bytes) {
        return QJsonDocument::fromJson(bytes).object();
    }

    /// Whether everything in `old` is in `saved` too, which may have more fields.
    static bool holdsAllOf(const QJsonValue& saved, const QJsonValue& old) {
        if (old.isArray())
            return std::ranges::equal(saved.toArray(), old.toArray(), holdsAllOf);
        if (!old.isObject())
            return saved == old;
        return std::ranges::all_of(old.toObject().keys(), [&](const QString& key) {
            return key == "version" || holdsAllOf(saved[key], old[key]);
        });
    }

private slots:
    void version1OpensWhole() {
        const QByteArray bytes = readFile(fixturePath("version-1.tawami"));
        const Document document = fromTawami(bytes);
        QVERIFY(holdsAllOf(jsonOf(toTawami(document)), jsonOf(bytes)));
        QVERIFY(!holdsAllOf(jsonOf(toTawami({})), jsonOf(bytes)));

        const std::vector<Item>& items = document.items();
        QCOMPARE(items.size(), 9);
        QCOMPARE(items[0]->name, "曲線 <\"&>");
        QCOMPARE(pointAt(items[0].outline(), {0, 2, 0.5}), (Vec2{310, 130}));
        QVERIFY(std::holds_alternative<Gradient>(items[1]->style.fill));
        QVERIFY(std::holds_alternative<SplinePath>(items[2]->shape));
        QCOMPARE(items[3].outline().contours.size(), 2);
        QCOMPARE(std::get<Picture>(items[4]->shape).pixels->width(), 4);
        QCOMPARE(std::get<TraceSource>(items[5]->source).image->grey.width(), 40);
        QCOMPARE(std::get<StrokeSource>(items[6]->source).pen->samples.size(), 16);
        QVERIFY(items[7]->glyph && items[8]->hidden && items[8]->locked);
        QVERIFY(document.warp().isBent());
        QCOMPARE(document.morph().guides.size(), 1);
        QCOMPARE(document.font().family, "Fixture 撓");
        QCOMPARE(document.solid().original->sections.size(), 3);
    }

    void version2OpensWhole() {
        const QByteArray bytes = readFile(fixturePath("version-2.tawami"));
        const Document document = fromTawami(bytes);
        QVERIFY(holdsAllOf(jsonOf(toTawami(document)), jsonOf(bytes)));

        const std::span<const GroupEntry> groups = document.groups();
        QCOMPARE(groups.size(), 9);
        QVERIFY(groups[0]->isLayer && groups[1]->effects.clip && groups[3]->hidden);
        QCOMPARE(groups[0]->name, "Back 背");
        QVERIFY(groups[4]->trace->options.kind == TraceKind::Colour);
        QVERIFY(groups[8]->trace->options.kind == TraceKind::Line);

        const std::vector<Item>& items = document.items();
        QCOMPARE(items.size(), 19);
        QVERIFY(items[2]->effects.mask && items[3]->effects.filter);
        QVERIFY(items[3]->effects.blend == BlendMode::Multiply);
        QVERIFY(items[4]->style.fillPattern && items[5]->style.markers.end);
        QVERIFY(items[7]->inherited.hidden);
        QCOMPARE(textOf(items[14].object())->content, "II");
        QVERIFY(textOf(items[14].object())->baseline);
        QCOMPARE(items[17]->glyph.value_or(Glyph{}).variant, 1);
        QVERIFY(items[18]->glyph.value_or(Glyph{}).following == U"l");
        QCOMPARE(document.font().kerning.at({U'l', U'l'}), -20);
        QVERIFY(document.units() != Units{});
    }

    void version3OpensWhole() {
        const QByteArray bytes = readFile(fixturePath("version-3.tawami"));
        const Document document = fromTawami(bytes);
        QVERIFY(holdsAllOf(jsonOf(toTawami(document)), jsonOf(bytes)));

        const std::vector<Item>& items = document.items();
        QCOMPARE(items.size(), 6);
        for (std::size_t i = 0; i < 4; ++i)
            QVERIFY(items[i]->live && items[i]->live->kind == static_cast<LiveShape::Kind>(i));
        QVERIFY(items[0]->style.fillIsCurrent && items[0]->style.stroke.isCurrent);
        QVERIFY(items[1]->style.stroke.side == StrokeSide::Inside &&
                items[2]->style.stroke.side == StrokeSide::Outside);
        QVERIFY(items[4]->symmetry->turns == 3 && items[4]->angle == 0.5);
        const TraceOptions& options = std::get<TraceSource>(items[5]->source).options;
        QVERIFY(options.imageKind == ImageKind::Scan && options.isSilhouette &&
                options.dropsBackground && options.isFlat && options.isFree &&
                options.straightening == 0.02);
        QVERIFY(document.groups()[0]->symmetry && document.groups()[0]->angle == 0.25);
        QVERIFY(document.guides().size() == 2 && document.warp().options.isUpright);
        QVERIFY(document.markup()->titleId == "t" && document.markup()->comments.size() == 1 &&
                !document.markup()->metadata.empty());

        const Morph& morph = document.morph();
        QVERIFY(morph.laterShapes.size() == 1 && morph.laterShapes[0].isLent);
        QVERIFY(morph.options.plan.pairs.size() == 1 && morph.laterSteps.at(0).plan.choice);
        QVERIFY(morph.playback.timings.size() == 3 && morph.playback.stagger == 0.25);
        QVERIFY(morph.playback.repeat == Repeat::Cycle &&
                morph.playback.easing == Easing::Overshoot);
    }
};

TAWAMI_SUITE(ReleasedFormatsTest)

} // namespace tawami::test

#include "released_formats_test.moc"
