#include "core/io/text/content.h"

#include "core/io/detail/limits.h"
#include "core/io/svg/shapes.h"

#include <QFontInfo>
#include <QFontMetricsF>

#include <map>

namespace tawami::text {

namespace {

using svg::Context;
using svg::Element;
using svg::Extent;

/// The installed family that stands for the first of these that is known, if one is. Qt itself
/// looks for the aliases of a list's first name only.
std::optional<QString> installedFamily(const QStringList& families) {
    thread_local QHash<QString, QString> matches;
    const auto matchOf = [](const QString& family) {
        if (!matches.contains(family))
            matches[family] = QFontInfo(QFont(family)).family();
        return matches[family];
    };
    const QString lastResort = matchOf("no such family");
    for (const QString& family : families) {
        if (matchOf(family) != lastResort || family == "sans-serif" ||
            family.compare(lastResort, Qt::CaseInsensitive) == 0)
            return matchOf(family);
    }
    return std::nullopt;
}

QFont fontOf(const Context& context, svg::Source& source) {
    static const QHash<QString, int> stretches{{"ultra-condensed", QFont::UltraCondensed},
                                               {"extra-condensed", QFont::ExtraCondensed},
                                               {"condensed", QFont::Condensed},
                                               {"semi-condensed", QFont::SemiCondensed},
                                               {"semi-expanded", QFont::SemiExpanded},
                                               {"expanded", QFont::Expanded},
                                               {"extra-expanded", QFont::ExtraExpanded},
                                               {"ultra-expanded", QFont::UltraExpanded}};
    QStringList families;
    for (const QString& family : css::splitAt(context["font-family"], ',')) {
        if (!family.isEmpty())
            families.append(css::unquoted(family));
    }
    if (const auto installed = installedFamily(families))
        families.prepend(*installed);
    else if (!families.isEmpty())
        source.notice(
            QString("the font %1 is not installed, so another stands in").arg(families.first()));
    QFont font;
    font.setFamilies(families.isEmpty() ? QStringList{"Times New Roman", "serif"} : families);
    font.setPixelSize(kShapingSize);
    font.setHintingPreference(QFont::PreferNoHinting);
    if (const int weight = context["font-weight"].toInt(); weight > 0)
        font.setWeight(static_cast<QFont::Weight>(weight));
    font.setItalic(!context["font-style"].isEmpty() && context.keyword("font-style") != "normal");
    if (const double share =
            css::parseShare(context["font-stretch"])
                .value_or(stretches.value(context.keyword("font-stretch"), 100) / 100.0);
        share != 1)
        font.setStretch(static_cast<int>(100 * std::clamp(share, 0.5, 2.0)));
    font.setKerning(context.keyword("font-kerning") != "none");
    if (context.keyword("font-variant-caps") == "small-caps")
        font.setCapitalization(QFont::SmallCaps);
    return font;
}

/// In ems, by the font's own ascent and descent as browsers have it.
double dropFromBaseline(const QString& baseline, const QFontMetricsF& metrics) {
    const double ascent = metrics.ascent() / kShapingSize;
    const double descent = metrics.descent() / kShapingSize;
    if (baseline == "central" || baseline == "middle")
        return baseline == "central" ? (ascent - descent) / 2
                                     : metrics.xHeight() / kShapingSize / 2;
    if (baseline == "hanging" || baseline == "mathematical")
        return (baseline == "hanging" ? 0.8 : 0.5) * ascent;
    if (baseline.endsWith("before-edge") || baseline == "text-top")
        return ascent;
    return baseline.endsWith("after-edge") || baseline == "text-bottom" || baseline == "ideographic"
               ? -descent
               : 0;
}

/// In user units, upwards.
double baselineShiftIn(const Context& context, const QFontMetricsF& metrics) {
    const QString shift = context.keyword("baseline-shift");
    if (shift == "super" || shift == "sub")
        return (shift == "super" ? 0.5 : -0.5) * context.fontSize() * metrics.height() /
               kShapingSize;
    css::LengthBasis basis = context.basis();
    basis.whole = context.fontSize();
    return css::parseLength(shift, basis).value_or(0);
}

class ContentReader {
public:
    explicit ContentReader(svg::Source& source) : m_source(source) {}

    Content read(const Element& element, const Context& context) && {
        const QString mode = context.keyword("writing-mode");
        m_content.isVertical = mode.startsWith("tb") || mode.startsWith("vertical");
        addSpan({&element, context}, 0);
        if (m_endsInCollapsibleSpace && !m_content.text.isEmpty()) {
            m_content.text.chop(1);
            m_content.characters.pop_back();
        }
        for (Span& span : m_content.spans) {
            span.end = std::min(span.end, m_content.text.size());
            applyPositions(span);
            addEmbedding(span);
        }
        return std::move(m_content);
    }

private:
    void addSpan(Span span, double shift) {
        const Context& context = span.context;
        const std::size_t index = m_content.spans.size();
        io_detail::kSvgTextLength.check(index);
        span.font = fontOf(context, m_source);
        const QFontMetricsF metrics(span.font);
        QString baseline = context.keyword("alignment-baseline");
        if (baseline.isEmpty() || baseline == "auto" || baseline == "baseline")
            baseline = context.keyword("dominant-baseline");
        if (m_content.isVertical && (baseline.isEmpty() || baseline == "auto"))
            baseline = "central";
        shift += index > 0 ? baselineShiftIn(context, metrics) : 0;
        span.drop = context.fontSize() * dropFromBaseline(baseline, metrics) - shift;
        span.decorations += ' ' + context.keyword("text-decoration-line");
        span.first = m_content.text.size();
        if (span.element->name == "textPath")
            span.path = index;
        m_content.spans.push_back(span);

        for (const auto& child : span.element->children) {
            if (child->name.isEmpty())
                addText(child->text, context, index);
            else if (child->name == "tspan" || child->name == "textPath" || child->name == "a")
                addChild(*child, span, shift);
            else if (child->name == "tref" || child->name == "altGlyph")
                m_source.notice(QString("text in a <%1> was left out").arg(child->name));
        }
        m_content.spans[index].end = m_content.text.size();
    }

    void addChild(const Element& child, Span span, double shift) {
        span.element = &child;
        span.context = m_source.styled(child, span.context);
        span.opacity *= span.context.opacity("opacity");
        if (std::ranges::any_of(std::array{"clip-path", "mask", "filter"},
                                [&](const char* name) { return span.context[name].contains('('); }))
            m_source.notice("effects on a part of a text were left out");
        if (span.context.keyword("display") != "none" &&
            svg::hasUsableGeometry(child, span.context, m_source))
            addSpan(std::move(span), shift);
    }

    void addText(QString text, const Context& context, std::size_t span) {
        const QString mode = context.keyword("white-space-collapse");
        const bool collapses = mode.isEmpty() || mode == "collapse" || mode == "preserve-breaks";
        const QString change = context.keyword("text-transform");
        text = change == "uppercase"   ? text.toUpper()
               : change == "lowercase" ? text.toLower()
                                       : text;
        for (QChar character : text) {
            const bool isSpace = QStringView(u" \t\r\n\u2028\u2029").contains(character);
            if (isSpace && collapses && m_endsInCollapsibleSpace)
                continue;
            if (change == "capitalize" &&
                (m_content.text.isEmpty() || m_content.text.back().isSpace()))
                character = character.toTitleCase();
            m_endsInCollapsibleSpace = isSpace && collapses;
            m_content.text += isSpace ? QChar(' ') : character;
            m_content.characters.push_back({span});
            io_detail::kSvgTextLength.check(m_content.text.size());
        }
    }

    void addEmbedding(const Span& span) {
        // In the order of Embedding::Kind.
        static const QStringList kinds{"embed", "bidi-override", "isolate", "isolate-override",
                                       "plaintext"};
        if (const qsizetype kind = kinds.indexOf(span.context.keyword("unicode-bidi")); kind >= 0)
            m_content.embeddings.push_back({span.first, span.end,
                                            static_cast<Embedding::Kind>(kind),
                                            span.context.keyword("direction") == "rtl"});
    }

    void applyPositions(const Span& span) {
        const Element& element = *span.element;
        std::map<QString, QStringList> lists;
        for (const char* name : {"x", "y", "dx", "dy", "rotate"})
            lists[name] = css::wordsOf(element.name == "textPath" ? QString() : element[name]);
        qsizetype number = 0;
        for (qsizetype i = span.first; i < span.end; ++i) {
            if (m_content.text[i].isLowSurrogate())
                continue;
            Character& character = m_content.characters[i];
            const auto length = [&](const char* name, Extent extent) {
                return span.context.length(lists[name].value(number), extent);
            };
            character.x = length("x", Extent::Width) ? length("x", Extent::Width) : character.x;
            character.y = length("y", Extent::Height) ? length("y", Extent::Height) : character.y;
            character.shift = {length("dx", Extent::Width).value_or(character.shift.x),
                               length("dy", Extent::Height).value_or(character.shift.y)};
            // The last angle goes on.
            if (const QStringList& angles = lists["rotate"]; !angles.isEmpty())
                character.degrees =
                    css::evaluate(angles.value(number, angles.last()), css::degreesIn).value_or(0);
            ++number;
        }
    }

    svg::Source& m_source;
    Content m_content;
    /// Also at the start, where a space is dropped too.
    bool m_endsInCollapsibleSpace = true;
};

} // namespace

Content readContent(const svg::Element& element, const svg::Context& context, svg::Source& source) {
    return ContentReader(source).read(element, context);
}

} // namespace tawami::text
