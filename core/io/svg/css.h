#pragma once

#include "core/io/detail/xml.h"

namespace tawami::svg {

using Element = detail::XmlNode;

/// Turns the rules of every `<style>`, and every `style` attribute, into plain attributes of the
/// elements that they apply to. False if some rule was too elaborate to apply.
bool applyStyleSheets(Element& root);

} // namespace tawami::svg
