#include "core/io/text/typesetter.h"

#include "core/geometry/epsilon.h"
#include "core/geometry/measure.h"
#include "core/geometry/primitives.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/shapes.h"
#include "core/io/text/content.h"
#include "core/io/text/shaping.h"

#include <QFontMetricsF>

#include <map>

namespace tawami::text {

namespace {

/// A cluster in user units, in a line that runs along x. A vertical line is turned at the end.
struct Letter {
    Cluster cluster;
    std::size_t span = 0;
    Vec2 position;
    /// The room that a `textLength` adds after it.
    double stretch = 0;
};

/// What follows one absolute position, and is anchored as one. Its letters are from left to right.
struct Chunk {
    qsizetype first = 0;
    std::vector<Letter> letters;
};

class Typesetter {
public:
    Typesetter(Content content, svg::Source& source)
        : m_content(std::move(content)), m_source(source) {}

    std::vector<Run> set() && {
        for (qsizetype first = 0; first < m_content.text.size();)
            first = addChunk(first);
        for (auto span = m_content.spans.rbegin(); span != m_content.spans.rend(); ++span)
            fitToLength(*span);
        for (Chunk& chunk : m_chunks) {
            place(chunk);
            draw(chunk);
        }
        std::vector<Run> runs;
        for (auto& [key, outline] : m_outlines) {
            const Span& span = m_content.spans[key.first];
            if (!outline.contours.empty())
                runs.push_back({std::move(outline), span.context, span.opacity,
                                m_content.text.mid(span.first, span.end - span.first).simplified(),
                                span.element});
        }
        return runs;
    }

private:
    [[nodiscard]] const Span& spanAt(qsizetype i) const {
        return m_content.spans[m_content.characters[i].span];
    }
    [[nodiscard]] char32_t codeAt(qsizetype i) const {
        return m_content.text.mid(i, 2).toUcs4().first();
    }
    [[nodiscard]] bool isRightToLeft(qsizetype i) const {
        // A span's direction is only that of a line which the span itself starts.
        const Span& span = spanAt(i);
        const bool startsLine =
            span.element->attributes.contains("x") || span.element->attributes.contains("y");
        return (startsLine || i > 0 ? span : m_content.spans[0]).context.keyword("direction") ==
               "rtl";
    }

    [[nodiscard]] bool startsChunk(qsizetype i) const {
        const Character& character = m_content.characters[i];
        const bool canPart = !m_content.text[i].isMark();
        return i == 0 || (canPart && (character.x || character.y)) ||
               spanAt(i).path != spanAt(i - 1).path;
    }

    [[nodiscard]] static double spacing(const Span& span, const char* property) {
        return span.context.length(span.context[property], svg::Extent::Width).value_or(0);
    }

    /// Of the characters from `first` up to `end`, which are in one span.
    [[nodiscard]] StyledRange rangeOf(qsizetype first, qsizetype end) const {
        const Span& span = spanAt(first);
        const QString orientation = span.context.keyword("text-orientation");
        const bool isLetterByLetter =
            span.path || spacing(span, "letter-spacing") != 0 ||
            m_content.spans[0].element->attributes.contains("textLength") ||
            span.element->attributes.contains("textLength") ||
            std::any_of(
                m_content.characters.begin() + first + 1, m_content.characters.begin() + end,
                [](const Character& own) { return own.degrees != 0 || own.shift != Vec2{}; });
        return {end, span.font, !isLetterByLetter,
                !m_content.isVertical || orientation.startsWith("sideways") ? Stance::Along
                : orientation == "upright"                                  ? Stance::Upright
                                           : Stance::UprightByScript};
    }

    /// Shapes the chunk that starts here, and returns where it ends.
    qsizetype addChunk(qsizetype first) {
        Paragraph paragraph{.isRightToLeft = isRightToLeft(first)};
        qsizetype end = first;
        for (qsizetype from = first;
             end == first || (end < m_content.text.size() && !startsChunk(end)); from = end) {
            do
                ++end;
            while (end < m_content.text.size() && &spanAt(end) == &spanAt(from) &&
                   !startsChunk(end));
            paragraph.ranges.emplace_back(rangeOf(from, end)).end -= first;
        }
        paragraph.text = m_content.text.mid(first, end - first);
        for (const Embedding& own : m_content.embeddings) {
            if (std::max(own.first, first) < std::min(own.end, end))
                paragraph.embeddings.push_back({std::max(own.first, first) - first,
                                                std::min(own.end, end) - first, own.kind,
                                                own.isRightToLeft});
        }
        Chunk& chunk = m_chunks.emplace_back(Chunk{first});
        for (Cluster& cluster : shape(paragraph, m_typefaces)) {
            cluster.first += first;
            cluster.end += first;
            const std::size_t span = m_content.characters[cluster.first].span;
            const double size = m_content.spans[span].context.fontSize();
            if (cluster.isMissing)
                m_source.notice("no installed font has outlines for some characters");
            cluster.outline = transformed(std::move(cluster.outline), Affine::scaling(size));
            cluster.advance *= size;
            chunk.letters.push_back({std::move(cluster), span});
        }
        return end;
    }

    /// What is added after a letter.
    [[nodiscard]] double gapAfter(const Letter& letter) const {
        const Span& span = m_content.spans[letter.span];
        const char32_t code = codeAt(letter.cluster.first);
        return letter.stretch + (letter.cluster.isCursive ? 0 : spacing(span, "letter-spacing")) +
               (code == ' ' || code == QChar::Nbsp ? spacing(span, "word-spacing") : 0);
    }

    void fitToLength(const Span& span) {
        const double wanted =
            span.context.length((*span.element)["textLength"], svg::Extent::Width).value_or(0);
        if (wanted <= 0)
            return;
        std::vector<Letter*> letters;
        double natural = 0;
        for (Chunk& chunk : m_chunks) {
            for (Letter& letter : chunk.letters) {
                if (letter.cluster.first >= span.first && letter.cluster.first < span.end) {
                    letters.push_back(&letter);
                    natural += letter.cluster.advance + gapAfter(letter);
                }
            }
        }
        const bool scalesGlyphs =
            (*span.element)["lengthAdjust"] == "spacingAndGlyphs" && natural > 0;
        for (Letter* letter : letters) {
            if (scalesGlyphs) {
                letter->stretch += (wanted / natural - 1) * gapAfter(*letter);
                letter->cluster.advance *= wanted / natural;
                letter->cluster.outline = transformed(std::move(letter->cluster.outline),
                                                      Affine::scaling(wanted / natural, 1));
            } else if (letter != letters.back()) {
                letter->stretch += (wanted - natural) / static_cast<double>(letters.size() - 1);
            }
        }
    }

    /// From the space of the line to user space.
    [[nodiscard]] Affine lineToUser() const {
        return m_content.isVertical ? Affine{{0, 1}, {-1, 0}, {}} : Affine{};
    }

    void place(Chunk& chunk) {
        const Character& start = m_content.characters[chunk.first];
        const Span& span = spanAt(chunk.first);
        const Affine toLine = lineToUser().inverse().value_or(Affine{});
        const bool beginsPath = span.path && m_content.spans[*span.path].first == chunk.first;
        const Vec2 before = beginsPath ? Vec2{} : lineToUser().map(m_pen);
        m_pen = toLine.map({start.x.value_or(before.x), start.y.value_or(before.y)});
        // On a path, only the place along it can be set.
        if (span.path)
            m_pen.y = toLine.map(before).y;

        std::optional<double> origin;
        for (Letter& letter : chunk.letters) {
            m_pen += toLine.map(m_content.characters[letter.cluster.first].shift);
            origin = origin.value_or(m_pen.x);
            letter.position = m_pen;
            m_pen.x += letter.cluster.advance + gapAfter(letter);
        }
        const QString anchor = span.context.keyword("text-anchor");
        const double share = anchor == "middle"                                ? 0.5
                             : (anchor == "end") != isRightToLeft(chunk.first) ? 1
                                                                               : 0;
        for (Letter& letter : chunk.letters)
            letter.position.x -= share * (m_pen.x - origin.value_or(0));
    }

    /// The rail of a `<textPath>`, and the distance along it at which its text starts.
    const std::pair<MeasuredLine, double>& railOf(std::size_t index) {
        if (const auto known = m_rails.find(index); known != m_rails.end())
            return known->second;
        const Span& span = m_content.spans[index];
        const svg::Element& element = *span.element;
        Path path = svg::parsePathData(element["path"]).path;
        double scale = 1;
        if (const svg::Element* shape =
                path.contours.empty() ? m_source.find(svg::Source::linkOf(element)) : nullptr) {
            const svg::Context context = m_source.ofDefinition(*shape, span.context);
            path = transformed(svg::readOutline(*shape, context, m_source),
                               context.transformIn({{}, context.viewport}));
            scale = svg::pathLengthScale(*shape, path);
        }
        if (path.contours.empty())
            m_source.notice("text was left out, since its path is not in the file");
        if (element["side"] == "right") {
            std::ranges::reverse(path.contours);
            for (Contour& contour : path.contours)
                contour = reversed(contour);
        }
        MeasuredLine rail(path);
        css::LengthBasis basis = span.context.basis();
        basis.whole = scale > 0 ? rail.length() / scale : 0;
        const double offset = scale * css::parseLength(element["startOffset"], basis).value_or(0);
        return m_rails.try_emplace(index, std::move(rail), offset).first->second;
    }

    void draw(const Chunk& chunk) {
        for (const Letter& letter : chunk.letters) {
            const Span& span = m_content.spans[letter.span];
            const double advance = letter.cluster.advance;
            Affine frame = lineToUser() * Affine::translation(letter.position);
            if (span.path) {
                const auto& [rail, offset] = railOf(*span.path);
                const double middle = offset + letter.position.x + advance / 2;
                if (rail.curves().empty() || middle < 0 || middle > rail.length())
                    continue;
                frame =
                    rail.frameAt(middle) * Affine::translation({-advance / 2, letter.position.y});
                if (&letter == &chunk.letters.back() &&
                    letter.cluster.end >= m_content.spans[*span.path].end)
                    m_pen = lineToUser().inverse().value_or(Affine{}).map(frame.map({advance, 0}));
            }
            frame = frame * Affine::translation({0, span.drop}) *
                    Affine::rotation(
                        radiansFromDegrees(m_content.characters[letter.cluster.first].degrees));
            std::ranges::move(transformed(letter.cluster.outline, frame).contours,
                              std::back_inserter(m_outlines[{letter.span, false}].contours));
            if (span.decorations.contains("line"))
                decorate(letter, frame);
        }
    }

    void decorate(const Letter& letter, const Affine& frame) {
        const Span& span = m_content.spans[letter.span];
        const QFontMetricsF metrics(span.font);
        const double scale = span.context.fontSize() / kShapingSize;
        for (const auto& [name, top] : {std::pair{"underline", metrics.underlinePos()},
                                        {"overline", -metrics.ascent()},
                                        {"line-through", -metrics.strikeOutPos()}}) {
            if (!span.decorations.contains(name))
                continue;
            const Rect line{{0, scale * top},
                            {std::max(letter.cluster.advance + gapAfter(letter), 0.0),
                             scale * (top + metrics.lineWidth())}};
            m_outlines[{letter.span, true}].contours.push_back(
                transformed(Path{{rectangle(line)}}, frame).contours[0]);
        }
    }

    Content m_content;
    svg::Source& m_source;
    Typefaces m_typefaces;
    std::vector<Chunk> m_chunks;
    Vec2 m_pen;
    std::map<std::size_t, std::pair<MeasuredLine, double>> m_rails;
    /// By span, and by whether they are its decorations, which would cancel glyphs that they cross.
    std::map<std::pair<std::size_t, bool>, Path> m_outlines;
};

} // namespace

std::vector<Run> typeset(const svg::Element& element, const svg::Context& context,
                         svg::Source& source) {
    return Typesetter(readContent(element, context, source), source).set();
}

} // namespace tawami::text
