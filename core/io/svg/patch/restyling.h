#pragma once

#include "core/io/svg/patch/comparison.h"
#include "core/io/svg/patch/draft.h"
#include "core/io/svg/patch/mapped_reading.h"

namespace tawami::svg {

struct PlainProperty {
    const char* name;
    const char* initial;
    bool isInherited = false;
};

/// Those that a plain export may write.
std::span<const PlainProperty> plainProperties();

/// Sets the properties in which what an element was `found` to draw differs from what it should.
/// `space` is its user space, and `wrapper` the group of which it is the only member, if it is.
/// Returns whether there were any.
bool restyle(const Placed& placed, const Drawn& found, const Affine& space, SourceNode* wrapper,
             Leeway leeway, PatchDraft& draft, MappedReading& reading);

} // namespace tawami::svg
