#pragma once

#include <map>
#include <string>

namespace tawami {

/// What an SVG said about an element besides its looks, kept to be written back. All is UTF-8.
struct Markup {
    /// The `id`. Export changes it only where it is taken already.
    std::string id;
    std::string title;
    std::string description;
    /// Such as `class`, `data-*` and `aria-*`.
    std::map<std::string, std::string> attributes;

    friend bool operator==(const Markup&, const Markup&) = default;
};

} // namespace tawami
