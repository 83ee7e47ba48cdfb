#pragma once

#include "core/io/svg/source.h"
#include "core/io/svg/tag.h"
#include "core/model/markup.h"
#include "core/model/shared.h"

namespace tawami::svg {

/// Whether an attribute is one that Markup keeps. None of them can run a script or name a file.
bool isKeptAttribute(const QString& name);

/// Null if the element has nothing to keep.
Shared<Markup> readMarkup(const Element& element, const Context& context);

/// The same for the root, with the file's metadata and licence.
Shared<Markup> readRootMarkup(const Source& source, const Context& context);

/// Whether a comment is one that Markup keeps.
bool isCredit(const QString& comment);

/// Markup's `metadata` without anything that a browser would act on. Nothing if that leaves none.
std::optional<Tag> metadataTag(const std::string& text);

/// What the object list calls it: its label, its title or its id.
std::string readName(const Element& element, const Source& source);

} // namespace tawami::svg
