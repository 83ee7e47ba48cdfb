#include "core/io/svg/patch/patcher.h"

#include "core/io/errors.h"
#include "core/io/svg/patch/arranging.h"
#include "core/io/svg/patch/element_patch.h"
#include "core/io/svg/patch/page_patch.h"
#include "core/io/svg/patch/restyling.h"

namespace tawami::svg {

namespace {

/// In document pixels: how far rounding may move a point.
double toleranceOn(const Rect& page) {
    // An icon is shown far larger than it is.
    constexpr double kShareOfPage = 1 / 2000.0;
    constexpr double kMost = 0.05;
    return std::min(kShareOfPage * std::max(page.width(), page.height()), kMost);
}

Members wantedOf(const Placed& placed) {
    Members members = placed.wanted;
    for (const Placed& inner : placed.inner)
        std::ranges::move(wantedOf(inner),
                          std::back_inserter(std::get<Branch>(members[0]).members));
    return members;
}

/// Compares one reading of the draft with what is wanted, and mends each fault in the smallest way
/// that has not been tried: by properties, by writing the element plainly, or else its group.
class Proofreader {
public:
    /// `toEdited` is from the reading's document.
    Proofreader(PatchDraft& draft, MappedReading& reading, const Affine& toEdited)
        : m_draft(draft), m_reading(reading), m_toEdited(toEdited) {}

    enum class Verdict : unsigned char { Right, Mended, Wrong };

    Verdict checkRoot(Placed& root) {
        const Branch whole = m_reading.asRoot(m_reading.document());
        const Member found = m_toEdited == Affine{} ? whole : transformed(whole, m_toEdited);
        return check(root, {nullptr, {found}}, nullptr);
    }

private:
    Verdict check(Placed& placed, Drawn found, SourceNode* wrapper) {
        // Rounding, also of the radii of arcs, and in a space whose scale is no power of ten.
        constexpr double kInTolerances = 6;
        // A property may uncover others that are inherited.
        constexpr int kMostRestylings = 3;
        if (found.members.empty() || (placed.isOpen && !found.branch()))
            return Verdict::Wrong;
        const Members inner = placed.isOpen
                                  ? std::exchange(std::get<Branch>(found.members[0]).members, {})
                                  : Members();
        // A gradient that is relative to the shape's box has followed that.
        if (const Item* item = std::get_if<Item>(found.members.data());
            item && placed.isOnlyReshaped) {
            if (const auto like = withLikeGradients(std::get<Item>(placed.wanted[0]), *item))
                placed.wanted = {*like};
        }
        const Leeway leeway{kInTolerances * m_draft.tolerance(),
                            placed.isPlain || placed.restylings > 0};
        if (m_comparer.areAlike(found.members, placed.wanted, leeway))
            return placed.isOpen ? checkMembers(placed, inner) : Verdict::Right;
        const Affine space =
            m_toEdited * (found.origin ? found.origin->own : m_reading.rootSpace());
        return placed.restylings++ < kMostRestylings &&
                       restyle(placed, found, space, wrapper, leeway, m_draft, m_reading)
                   ? Verdict::Mended
                   : Verdict::Wrong;
    }

    Verdict checkMembers(Placed& group, const Members& members) {
        const std::vector<Drawn> all = m_reading.byElement(members);
        // An element may draw nothing any more, but none may be out of order or unasked for.
        std::vector<Drawn> found(group.inner.size());
        std::size_t next = 0;
        for (std::size_t i = 0; i < found.size() && next < all.size(); ++i) {
            if (all[next].origin &&
                &m_reading.nodeOf(*all[next].origin->element) == group.inner[i].node)
                found[i] = all[next++];
        }
        if (next < all.size())
            return Verdict::Wrong;

        Verdict verdict = Verdict::Right;
        std::vector<Placed> result;
        for (std::size_t i = 0; i < found.size(); ++i) {
            Placed& placed = group.inner[i];
            const Verdict own = check(placed, found[i], found.size() == 1 ? group.node : nullptr);
            const bool canRewrite = own == Verdict::Wrong && (!placed.isPlain || placed.isOpen);
            verdict = std::max(verdict, canRewrite ? Verdict::Mended : own);
            if (canRewrite)
                std::ranges::move(m_draft.rewrite(*placed.node, wantedOf(placed), placed.outer),
                                  std::back_inserter(result));
            else
                result.push_back(std::move(placed));
        }
        group.inner = std::move(result);
        return verdict;
    }

    PatchDraft& m_draft;
    MappedReading& m_reading;
    Affine m_toEdited;
    Comparer m_comparer;
};

} // namespace

QString patched(const QString& original, const Document& edited, QStringList& notices) {
    // Each level of groups may take a few.
    constexpr int kMostReadings = 40;
    SourceText text(original);
    MappedReading before(text);
    if (edited == before.document())
        return original;
    PatchDraft draft(text, usualDecimalsIn(before.source().root()), before.rootSpace(),
                     toleranceOn(edited.page()));
    Placed root = arrange(edited, before, draft);
    patchPage(edited, before, draft);
    using enum Proofreader::Verdict;
    auto verdict = Mended;
    for (int round = 0; verdict == Mended && round < kMostReadings; ++round) {
        draft.complete();
        MappedReading reading(text);
        verdict = Proofreader(draft, reading,
                              changesPage(edited, before)
                                  ? Affine::between(reading.document().page(), edited.page())
                                  : Affine{})
                      .checkRoot(root);
    }
    if (verdict != Right)
        throw FormatError("the file's own text cannot be made to show this change; export the "
                          "drawing instead");
    notices += draft.notices();
    return text.toString();
}

} // namespace tawami::svg
