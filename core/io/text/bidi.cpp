#include "core/io/text/bidi.h"

#include <fribidi.h>

#include <map>
#include <numeric>

namespace tawami::text {

namespace {

/// The control characters that open and close it.
std::pair<std::u32string, std::u32string> controlsOf(const Embedding& embedding) {
    const auto either = [&](char32_t leftToRight, char32_t rightToLeft) {
        return std::u32string(1, embedding.isRightToLeft ? rightToLeft : leftToRight);
    };
    const std::u32string overriding = either(FRIBIDI_CHAR_LRO, FRIBIDI_CHAR_RLO);
    switch (embedding.kind) {
    case Embedding::Kind::Embed:
        return {either(FRIBIDI_CHAR_LRE, FRIBIDI_CHAR_RLE), {FRIBIDI_CHAR_PDF}};
    case Embedding::Kind::Override:
        return {overriding, {FRIBIDI_CHAR_PDF}};
    case Embedding::Kind::Isolate:
        return {either(FRIBIDI_CHAR_LRI, FRIBIDI_CHAR_RLI), {FRIBIDI_CHAR_PDI}};
    case Embedding::Kind::IsolateOverride:
        return {{FRIBIDI_CHAR_FSI, overriding[0]}, {FRIBIDI_CHAR_PDF, FRIBIDI_CHAR_PDI}};
    case Embedding::Kind::Plaintext:
        break;
    }
    return {{FRIBIDI_CHAR_FSI}, {FRIBIDI_CHAR_PDI}};
}

} // namespace

std::vector<int> bidiLevels(const Paragraph& paragraph) {
    const QString& text = paragraph.text;
    std::map<qsizetype, std::pair<std::u32string, std::u32string>> controls;
    for (const Embedding& embedding : paragraph.embeddings) {
        const auto [opening, closing] = controlsOf(embedding);
        controls[embedding.first].second += opening;
        controls[embedding.end].first.insert(0, closing);
    }
    std::vector<FriBidiChar> codes;
    std::vector<std::size_t> places(text.size());
    for (qsizetype i = 0; i < text.size(); ++i) {
        if (const auto here = controls.find(i); here != controls.end())
            std::ranges::copy(here->second.first + here->second.second, std::back_inserter(codes));
        if (i == 0 || !text[i].isLowSurrogate())
            codes.push_back(QStringView(text).mid(i, 2).toUcs4().first());
        places[i] = codes.size() - 1;
    }

    const auto count = static_cast<FriBidiStrIndex>(codes.size());
    std::vector<FriBidiCharType> types(count);
    std::vector<FriBidiBracketType> brackets(count);
    std::vector<FriBidiLevel> found(count);
    FriBidiParType direction = paragraph.isRightToLeft ? FRIBIDI_PAR_RTL : FRIBIDI_PAR_LTR;
    fribidi_get_bidi_types(codes.data(), count, types.data());
    fribidi_get_bracket_types(codes.data(), count, types.data(), brackets.data());
    if (fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), count, &direction,
                                            found.data()) == 0)
        throw std::bad_alloc();
    std::vector<int> levels(text.size());
    std::ranges::transform(places, levels.begin(), [&](std::size_t place) { return found[place]; });
    return levels;
}

std::vector<std::size_t> visualOrder(std::span<const int> levels) {
    std::vector<std::size_t> order(levels.size());
    std::iota(order.begin(), order.end(), 0);
    for (int level = levels.empty() ? 0 : std::ranges::max(levels); level > 0; --level) {
        const auto isIn = [&](std::size_t piece) { return levels[piece] >= level; };
        for (auto first = order.begin(); first != order.end();) {
            const auto end = std::find_if_not(first, order.end(), isIn);
            std::reverse(first, end);
            first = std::find_if(end, order.end(), isIn);
        }
    }
    return order;
}

} // namespace tawami::text
