#include "core/io/text/live_text.h"

#include "core/geometry/measure.h"
#include "core/io/text/shaping.h"

#include <QTextBoundaryFinder>

namespace tawami::text {

namespace {

/// In ems, above and below the baseline.
constexpr double kCaretTop = -0.85;
constexpr double kCaretBottom = 0.2;

class LineSetter {
public:
    explicit LineSetter(const Text& text)
        : m_text(text), m_font(QString::fromStdString(text.family)) {
        m_font.setPixelSize(kShapingSize);
        m_font.setBold(text.isBold);
        m_font.setItalic(text.isItalic);
        m_font.setHintingPreference(QFont::PreferNoHinting);
        if (text.baseline)
            m_rail.emplace(*text.baseline);
    }

    /// `first` is where the line starts in the text.
    void add(const QString& words, qsizetype first, int line) {
        // Ligatures, where the letters stand as the font wants.
        const Paragraph paragraph{words,
                                  {{words.size(), m_font, !m_rail && m_text.letterSpacing == 0}},
                                  words.isRightToLeft()};
        std::vector<Cluster> clusters = shape(paragraph, m_typefaces);
        double width = 0;
        for (Cluster& cluster : clusters)
            width += cluster.advance +=
                &cluster == &clusters.back() || cluster.isCursive ? 0 : m_text.letterSpacing;

        const double start = -width * static_cast<int>(m_text.alignment) / 2;
        addCaret(first + words.size(), paragraph.isRightToLeft ? start : start + width, line);
        for (double x = start; const Cluster& cluster : clusters) {
            const Affine frame = frameAt(x + cluster.advance / 2, line) *
                                 Affine::translation({-cluster.advance / 2, 0});
            std::ranges::move(transformed(cluster.outline, frame).contours,
                              std::back_inserter(m_layout.outline.contours));
            m_layout.hasGaps = m_layout.hasGaps || cluster.isMissing;
            // The letters of a ligature share its width.
            const QString own = words.mid(cluster.first, cluster.end - cluster.first);
            QTextBoundaryFinder letters(QTextBoundaryFinder::Grapheme, own);
            for (qsizetype at = 0; at >= 0 && at < own.size(); at = letters.toNextBoundary()) {
                const double share = static_cast<double>(at) / static_cast<double>(own.size());
                addCaret(first + cluster.first + at,
                         x + (cluster.isRightToLeft ? 1 - share : share) * cluster.advance, line);
            }
            x += cluster.advance;
        }
    }

    TextLayout take() {
        std::ranges::sort(m_layout.carets, {}, &Caret::index);
        return std::move(m_layout);
    }

private:
    /// From ems about the place that is `x` ems from the anchor, to the document.
    [[nodiscard]] Affine frameAt(double x, int line) const {
        Affine frame = Affine::translation({x * m_text.size, 0});
        if (m_rail && m_rail->length() > 0) {
            const double whole = m_rail->length();
            double along = m_text.anchor * whole + x * m_text.size;
            if (m_rail->isClosed())
                along -= whole * std::floor(along / whole);
            const double held = std::clamp(along, 0.0, whole);
            frame = m_rail->frameAt(held) * Affine::translation({along - held, 0});
        }
        return m_text.toDocument * frame * Affine::scaling(m_text.size) *
               Affine::translation({0, line * m_text.lineHeight});
    }

    void addCaret(qsizetype index, double x, int line) {
        const Affine frame = frameAt(x, line);
        m_layout.carets.push_back(
            {index, line, frame.map({0, kCaretTop}), frame.map({0, kCaretBottom})});
    }

    const Text& m_text;
    QFont m_font;
    Typefaces m_typefaces;
    std::optional<MeasuredLine> m_rail;
    TextLayout m_layout;
};

} // namespace

TextLayout layOut(const Text& text) {
    LineSetter setter(text);
    qsizetype first = 0;
    int line = 0;
    for (const QString& words : QString::fromStdString(text.content).split('\n')) {
        setter.add(words, first, line++);
        first += words.size() + 1;
    }
    return setter.take();
}

SetText typeset(const Text& text) {
    return {text, layOut(text).outline};
}

} // namespace tawami::text
