#include "core/io/detail/limits.h"
#include "core/io/qt_types.h"
#include "core/io/svg/shapes.h"

#include <QFontMetricsF>
#include <QPainterPath>
#include <QRegularExpression>

namespace tawami::svg {

namespace {

/// Glyphs are taken at this size and scaled, since Qt rounds font sizes to whole pixels.
constexpr int kOutlineSize = 1000;

QFont fontOf(const Context& context) {
    QStringList families;
    for (QString family : context["font-family"].split(','))
        families.append(family.remove('"').remove('\'').trimmed());
    QFont font;
    font.setFamilies(families);
    font.setPixelSize(kOutlineSize);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setBold(context["font-weight"].startsWith("bold") ||
                 context["font-weight"].toInt() >= 600);
    font.setItalic(context["font-style"] == "italic" || context["font-style"] == "oblique");
    return font;
}

Path glyphOutlines(const QString& text, const QFont& font) {
    QPainterPath glyphs;
    glyphs.addText(0, 0, font, text);
    const auto at = [&](int i) { return fromQt(QPointF(glyphs.elementAt(i))); };
    Path path;
    for (int i = 0; i < glyphs.elementCount(); ++i) {
        if (glyphs.elementAt(i).isMoveTo())
            path.contours.emplace_back();
        else if (glyphs.elementAt(i).isLineTo())
            path.contours.back().append({at(i - 1), at(i)});
        else if (glyphs.elementAt(i).isCurveTo())
            path.contours.back().append({at(i - 1), at(i), at(i + 1), at(i + 2)});
    }
    std::erase_if(path.contours, [](const Contour& contour) { return contour.segments.empty(); });
    std::ranges::for_each(path.contours, &Contour::close);
    return path;
}

class Typesetter {
public:
    std::vector<TextRun> set(const Element& element, const Context& context) && {
        addSpan(element, context);
        alignChunk();
        return std::move(m_runs);
    }

private:
    void addSpan(const Element& span, const Context& context) {
        const auto x = context.length(span["x"], Extent::Width);
        const auto y = context.length(span["y"], Extent::Height);
        if (x || y) {
            alignChunk();
            m_pen = {x.value_or(m_pen.x), y.value_or(m_pen.y)};
            m_chunkStart = m_pen.x;
            m_isAfterSpace = true;
        }
        m_pen += context.point(span, "dx", "dy");
        for (const auto& child : span.children) {
            if (child->name.isEmpty())
                addText(child->text, context);
            else if (child->name == "tspan" || child->name == "textPath" || child->name == "a")
                addSpan(*child, context.entering(*child));
        }
    }

    void addText(QString text, const Context& context) {
        static const QRegularExpression spaces(R"(\s+)");
        text.replace(spaces, " ");
        if (m_isAfterSpace && text.startsWith(' '))
            text.remove(0, 1);
        if (text.isEmpty())
            return;
        detail::kSvgTextLength.check(m_length += text.size());
        m_isAfterSpace = text.endsWith(' ');
        const QFont font = fontOf(context);
        const double scale = context.fontSize / kOutlineSize;
        m_runs.push_back({transformed(glyphOutlines(text, font),
                                      Affine::translation(m_pen) * Affine::scaling(scale)),
                          context, text.trimmed()});
        m_pen.x += scale * QFontMetricsF(font).horizontalAdvance(text);
    }

    /// Shifts the runs since the last absolute position as `text-anchor` asks.
    void alignChunk() {
        for (; m_alignedCount < m_runs.size(); ++m_alignedCount) {
            TextRun& run = m_runs[m_alignedCount];
            const QString anchor = run.context["text-anchor"];
            const double share = anchor == "middle" ? 0.5 : anchor == "end" ? 1 : 0;
            run.outline = transformed(std::move(run.outline),
                                      Affine::translation({share * (m_chunkStart - m_pen.x), 0}));
        }
    }

    std::vector<TextRun> m_runs;
    std::size_t m_alignedCount = 0;
    qsizetype m_length = 0;
    Vec2 m_pen;
    double m_chunkStart = 0;
    bool m_isAfterSpace = true;
};

} // namespace

std::vector<TextRun> readText(const Element& element, const Context& context) {
    return Typesetter().set(element, context);
}

} // namespace tawami::svg
