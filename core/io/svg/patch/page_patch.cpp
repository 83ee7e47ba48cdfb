#include "core/io/svg/patch/page_patch.h"

#include "core/io/svg/guides.h"
#include "core/io/svg/path_data.h"
#include "core/io/svg/transforms.h"

namespace tawami::svg {

namespace {

void patchGuides(const Document& edited, MappedReading& original, PatchDraft& draft,
                 Vec2 userSize) {
    std::vector<GuideLine> missing(edited.guides().begin(), edited.guides().end());
    for (const auto& [guide, element] : guidesIn(original.source(), original.document().page())) {
        // Their places count from a corner of the page.
        if (const auto kept = std::ranges::find(missing, guide);
            kept != missing.end() && !changesPage(edited, original))
            missing.erase(kept);
        else
            draft.remove(original.nodeOf(*element));
    }
    if (missing.empty())
        return;
    draft.writer().useNamespace("sodipodi");
    const Tag view =
        guidesTag(missing, edited.page(), userSize, draft.decimalsIn(original.rootSpace()));
    SourceNode& root = draft.text().root();
    const auto home = std::ranges::find_if(
        root.children, [](const SourceNode& child) { return child.localName() == u"namedview"; });
    if (home == root.children.end()) {
        draft.text().insert(view, root, nullptr);
        return;
    }
    for (const Tag& guide : view.children)
        draft.text().insert(guide, *home, nullptr);
}

} // namespace

bool changesPage(const Document& edited, const MappedReading& original) {
    return edited.page() != original.document().page() ||
           edited.units() != original.document().units();
}

void patchPage(const Document& edited, MappedReading& original, PatchDraft& draft) {
    SourceNode& root = draft.text().root();
    if (changesPage(edited, original)) {
        const Rect box = original.rootSpace().inverse().value_or(Affine{}).mapRect(edited.page());
        Tag size;
        Writer().setPageSize(size, edited);
        // An icon that leaves its size to the page around it goes on doing so.
        const bool hasSize = root.find("width") || root.find("height") || !root.find("viewBox") ||
                             edited.units() != Units{};
        for (const auto& [name, value] : hasSize ? size.attributes : Tag().attributes)
            root.set(name, value);
        if (edited.units().pixelAspect() != 1)
            root.set("preserveAspectRatio", "none");
        root.set("viewBox", formatNumbers({box.min.x, box.min.y, box.width(), box.height()}));
    }
    patchGuides(edited, original, draft,
                parseViewBox(root["viewBox"]).value_or(edited.page()).size());
}

} // namespace tawami::svg
