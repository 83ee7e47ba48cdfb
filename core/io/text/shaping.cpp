#include "core/io/text/shaping.h"

#include "core/geometry/affine.h"
#include "core/io/qt_types.h"

#include <QGlyphRun>
#include <QPainterPath>
#include <QRawFont>
#include <QTextLayout>

#include <map>
#include <set>

namespace tawami::text {

namespace {

void addGlyph(const QPainterPath& glyph, const Affine& map, Path& path) {
    const auto at = [&](int i) { return map.map(fromQt(QPointF(glyph.elementAt(i)))); };
    Contour contour;
    const auto finish = [&] {
        if (!contour.segments.empty()) {
            contour.close();
            path.contours.push_back(std::exchange(contour, {}));
        }
    };
    for (int i = 0; i < glyph.elementCount(); ++i) {
        if (glyph.elementAt(i).isMoveTo())
            finish();
        else if (glyph.elementAt(i).isLineTo())
            contour.append({at(i - 1), at(i)});
        else if (glyph.elementAt(i).isCurveTo())
            contour.append({at(i - 1), at(i), at(i + 1), at(i + 2)});
    }
    finish();
}

} // namespace

std::vector<Cluster> shape(const QString& text, QFont font, Grain grain,
                           Qt::LayoutDirection direction) {
    // Qt makes no optional ligatures in text with any letter spacing, and this is its least.
    if (grain == Grain::Letters)
        font.setLetterSpacing(QFont::AbsoluteSpacing, 1.0 / 64);
    QTextOption option(Qt::AlignLeft | Qt::AlignAbsolute);
    option.setWrapMode(QTextOption::NoWrap);
    option.setUseDesignMetrics(true);
    option.setFlags(QTextOption::IncludeTrailingSpaces);
    option.setTextDirection(direction);
    QTextLayout layout(text, font);
    layout.setTextOption(option);
    layout.setCacheEnabled(true);
    layout.beginLayout();
    const QTextLine line = layout.createLine();
    layout.endLayout();

    std::multimap<double, Cluster> fromTheLeft;
    // A ligature that a script requires is reported with each of its letters.
    std::set<std::tuple<quint32, double, double>> seen;
    for (int first = 0; first < text.size();) {
        const int end = grain == Grain::Whole
                            ? static_cast<int>(text.size())
                            : std::max(layout.nextCursorPosition(first), first + 1);
        const QList<QGlyphRun> runs = line.glyphRuns(first, end - first);
        Cluster cluster{.first = first};
        Rect box;
        for (const QGlyphRun& run : runs)
            box.include(fromQt(run.boundingRect()));
        const double left = grain == Grain::Whole ? 0
                            : box.isEmpty()       ? line.cursorToX(first)
                                                  : box.min.x;
        cluster.advance =
            (grain == Grain::Whole ? line.naturalTextWidth() : box.width()) / kShapingSize;
        for (const QGlyphRun& run : runs) {
            const QList<quint32> glyphs = run.glyphIndexes();
            const QList<QPointF> positions = run.positions();
            for (qsizetype i = 0; i < glyphs.size(); ++i) {
                cluster.isMissing = cluster.isMissing || glyphs[i] == 0;
                if (seen.emplace(glyphs[i], positions[i].x(), positions[i].y()).second)
                    addGlyph(
                        run.rawFont().pathForGlyph(glyphs[i]),
                        Affine::scaling(1.0 / kShapingSize) *
                            Affine::translation(fromQt(positions[i]) - Vec2{left, line.ascent()}),
                        cluster.outline);
            }
        }
        cluster.isMissing =
            cluster.isMissing || (cluster.outline.contours.empty() &&
                                  QChar::isSymbol(text.mid(first, 2).toUcs4().first()));
        fromTheLeft.emplace(left, std::move(cluster));
        first = end;
    }

    std::vector<Cluster> clusters;
    for (auto entry = fromTheLeft.begin(); entry != fromTheLeft.end(); ++entry) {
        // The boxes leave out kerning, which the places have.
        const auto next = std::next(entry);
        if (next != fromTheLeft.end())
            entry->second.advance = (next->first - entry->first) / kShapingSize;
        clusters.push_back(std::move(entry->second));
    }
    return clusters;
}

} // namespace tawami::text
