#pragma once

#include <map>
#include <string>
#include <vector>

namespace tawami {

/// What an SVG said about an element besides its looks, kept to be written back. All is UTF-8.
struct Markup {
    /// The `id`. Export changes it only where it is taken already.
    std::string id;
    std::string title;
    std::string description;
    /// Such as `class`, `data-*` and `aria-*`.
    std::map<std::string, std::string> attributes;
    /// Those that `aria-labelledby` and `aria-describedby` may name.
    std::string titleId;
    std::string descriptionId;
    /// Of the root: its `<metadata>` element, and the comments that state a licence or an author.
    std::string metadata;
    std::vector<std::string> comments;

    friend bool operator==(const Markup&, const Markup&) = default;
};

} // namespace tawami
