#include "core/fit/detail/excerpt.h"

namespace tawami::fit_detail {

Excerpt excerptAround(const Chain& chain, int focus, int before, int after, int lap) {
    const int size = chain.size();
    Excerpt excerpt;
    excerpt.closed = chain.closed && before + after + 1 >= size;
    excerpt.focus = std::min(before, chain.closed ? size - 1 : focus);
    excerpt.first = (focus - excerpt.focus + size) % size;
    excerpt.originalSize =
        std::min(excerpt.focus + after + 1, chain.closed ? size : size - excerpt.first);
    excerpt.pieces.reserve(excerpt.originalSize + 2);
    const int firstIndex = chain.node(excerpt.first).index;
    const int shift = firstIndex >= lap ? -lap : firstIndex < 0 ? lap : 0;
    for (int i = excerpt.first; i <= excerpt.first + excerpt.originalSize; ++i) {
        const bool wraps = chain.closed && i >= size;
        excerpt.pieces.push_back(chain.pieces[wraps ? i - size : i]);
        excerpt.pieces.back().start.index += shift + (wraps ? lap : 0);
    }
    return excerpt;
}

void splice(Chain& chain, const Excerpt& excerpt, int lap) {
    std::vector<Piece>& pieces = chain.pieces;
    if (excerpt.closed) {
        pieces = excerpt.pieces;
        return;
    }
    const int overhang = excerpt.first + excerpt.originalSize - chain.size();
    const int shift = chain.node(excerpt.first).index - excerpt.node(0).index;
    const auto place = pieces.begin() + excerpt.first;
    pieces.insert(pieces.erase(place, place + excerpt.originalSize + 1 - std::max(overhang, 0)),
                  excerpt.pieces.begin(), excerpt.pieces.end());
    for (int i = 0; i <= excerpt.size(); ++i)
        chain.node(excerpt.first + i).index += shift;
    if (!chain.closed)
        return;
    // The chain now starts where an excerpt that ran over its end stops.
    if (overhang >= 0) {
        pieces.erase(pieces.begin(), pieces.begin() + overhang);
        pieces.front() = pieces.back();
        pieces.front().start.index -= lap;
    } else if (excerpt.first == 0) {
        pieces.back() = pieces.front();
        pieces.back().start.index += lap;
    }
    if (chain.node(0).index >= lap) {
        for (Piece& piece : pieces)
            piece.start.index -= lap;
    }
}

} // namespace tawami::fit_detail
