#include "core/model/footprint.h"

#include "core/base/overloaded.h"
#include "core/model/changes.h"

#include <unordered_map>

namespace tawami {

namespace {

/// The sizes of the large things that objects share, by their addresses.
using SharedBlocks = std::unordered_map<const void*, std::size_t>;

void addBlock(const Picture& picture, SharedBlocks& blocks) {
    blocks[picture.pixels.get()] = picture.pixels->values().size_bytes();
}

void addBlocks(const Effects& effects, SharedBlocks& blocks) {
    for (const Clip* clip = effects.clip.get(); clip; clip = clip->within.get()) {
        std::size_t& bytes = blocks[clip] = 0;
        for (const Clip::Part& part : clip->parts)
            bytes += segmentCount(part.outline) * sizeof(Segment);
    }
    if (effects.mask)
        blocks[effects.mask.get()] = footprintBeyond(*effects.mask->content, {});
}

void addBlock(const TraceSource& trace, SharedBlocks& blocks) {
    blocks[trace.image.get()] = trace.image->file.size() + trace.image->grey.values().size();
    if (!trace.findings)
        return;
    std::size_t& bytes = blocks[trace.findings.get()] = 0;
    for (const std::vector<Vec2>& contour : trace.findings->contours)
        bytes += std::span(contour).size_bytes();
    for (const TraceFindings::Shape& shape : trace.findings->shapes)
        bytes += segmentCount(shape.outline) * sizeof(Segment);
}

void addBlocks(const Item& item, SharedBlocks& blocks) {
    if (const auto* picture = std::get_if<Picture>(&item->shape))
        addBlock(*picture, blocks);
    addBlocks(item->effects, blocks);
    if (const std::optional<Picture>& tint = item.tint())
        addBlock(*tint, blocks);
    match(
        item->source, [](std::monostate) {},
        [&](const TraceSource& trace) { addBlock(trace, blocks); },
        [&](const StrokeSource& stroke) {
            blocks[stroke.pen.get()] = std::span(stroke.pen->samples).size_bytes();
        });
}

/// Those that are not in its objects.
void addOtherBlocks(const Document& document, SharedBlocks& blocks) {
    for (const GroupEntry& entry : document.groups()) {
        addBlocks(entry->effects, blocks);
        if (entry->trace)
            addBlock(*entry->trace, blocks);
    }
    for (const auto* end : {&document.morph().source, &document.morph().destination}) {
        if (*end)
            addBlocks((*end)->item, blocks);
    }
    for (const MorphEnd& shape : document.morph().laterShapes)
        addBlocks(shape.item, blocks);
    if (const std::shared_ptr<const Solid>& solid = document.solid().current) {
        std::size_t& bytes = blocks[solid.get()] = std::span(solid->balls).size_bytes();
        for (const CrossSection& section : solid->sections) {
            for (const auto& outline : section.outlines)
                bytes += std::span(outline).size_bytes();
        }
    }
}

std::size_t ownBytes(const Item& item) {
    // For an item's derived data, and the allocator's own.
    constexpr std::size_t kOverhead = 256;
    return sizeof(Object) + kOverhead + item.outline().contours.size() * sizeof(Contour) +
           (item.segmentCount() + segmentCount(item.ink())) * sizeof(Segment);
}

} // namespace

std::size_t footprintBeyond(const Document& old, const Document& kept) {
    std::size_t bytes = sizeof(Document) + std::span(old.items()).size_bytes() +
                        2 * segmentCount(old.warp().rest) * sizeof(Segment);
    if (!old.sharesStructureWith(kept))
        bytes += std::span(old.items()).size_bytes() + 2 * old.groups().size_bytes();
    SharedBlocks before;
    SharedBlocks after;
    addOtherBlocks(old, before);
    addOtherBlocks(kept, after);
    for (const ItemChange& change : changesBetween(old, kept)) {
        if (change.before) {
            bytes += ownBytes(*change.before);
            addBlocks(*change.before, before);
        }
        if (change.after)
            addBlocks(*change.after, after);
    }
    for (const auto& [address, size] : before)
        bytes += after.contains(address) ? 0 : size;
    return bytes;
}

} // namespace tawami
