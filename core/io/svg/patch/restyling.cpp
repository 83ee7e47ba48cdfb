#include "core/io/svg/patch/restyling.h"

#include "core/io/svg/patch/element_patch.h"

namespace tawami::svg {

namespace {

/// The attribute, or the declaration in its `style`; empty if there is neither.
QString statedValue(const Tag& tag, const QString& property) {
    for (const css::Declaration& declaration : css::parseDeclarations(tag["style"])) {
        if (declaration.property == property)
            return declaration.value;
    }
    return tag[property];
}

/// Whether the property cannot show, since there is no such paint.
bool isIdle(const Tag& tag, const QString& property) {
    const QString paint = property.section('-', 0, 0);
    return property != paint && (paint == "fill" || paint == "stroke") && tag[property].isEmpty() &&
           (tag[paint].isEmpty() || tag[paint] == "none");
}

/// What is there, what should be, and the latter as it would be written.
struct TagVersions {
    const Tag& found;
    const Tag& wanted;
    const Tag& written;
};

class Restyler {
public:
    Restyler(MappedReading& reading, Leeway leeway) : m_reading(reading), m_leeway(leeway) {}

    Comparer comparer;
    bool hasChanged = false;
    SourceNode* wrapper = nullptr;

    /// `parts` are the nodes that paint what is in it, in order, if they are not its children.
    void restyle(SourceNode& node, const TagVersions& tags, std::vector<SourceNode*> parts) {
        const std::vector<Tag>& written = tags.written.children;
        if (tags.found.name != tags.wanted.name || tags.found.children.size() != written.size())
            return;
        SourceNode& painter = written.empty() && parts.size() == 1 ? *parts[0] : node;
        for (const PlainProperty& property : plainProperties())
            mend(property.isInherited ? painter : node, property, tags);
        for (const char* attribute : {"sodipodi:insensitive", "inkscape:groupmode"}) {
            if (tags.found[attribute] == tags.wanted[attribute])
                continue;
            hasChanged = true;
            if (tags.wanted[attribute].isEmpty())
                node.unset(attribute);
            else
                node.set(attribute, tags.wanted[attribute]);
        }

        wrapper = written.size() == 1 ? &node : nullptr;
        if (parts.empty()) {
            for (SourceNode& child : node.children) {
                if (!child.name.isEmpty() && child.localName() != u"title" &&
                    child.localName() != u"desc")
                    parts.push_back(&child);
            }
        }
        for (std::size_t i = 0; i < written.size(); ++i)
            restyle(parts.size() == written.size() ? *parts[i] : node,
                    {tags.found.children[i], tags.wanted.children[i], written[i]}, {});
    }

private:
    void mend(SourceNode& node, const PlainProperty& property, const TagVersions& tags) {
        const QString name = property.name;
        const auto valueIn = [&](const Tag& tag) {
            const QString value = statedValue(tag, name);
            return value.isEmpty() ? QString(property.initial) : value;
        };
        if (isIdle(tags.wanted, name) ||
            comparer.areAlike(name, valueIn(tags.found), valueIn(tags.wanted), m_leeway))
            return;
        hasChanged = true;
        const QString value = valueIn(tags.written);
        // A group of one object shares its opacity with that.
        const bool isShared =
            name == "opacity" && wrapper && wrapper != &node && declares(*wrapper, name);
        if (isShared)
            set(*wrapper, property, value);
        set(node, property, isShared ? property.initial : value);
        if (name == "display" && value == property.initial && declares(node, "visibility"))
            set(node, {"visibility", "visible", true}, "visible");
    }

    void set(SourceNode& node, const PlainProperty& property, const QString& value) {
        const auto change =
            property.isInherited || value != property.initial ? setProperty : resetProperty;
        change(node, m_reading.elementOf(node), m_reading.source(), property.name, value);
    }

    MappedReading& m_reading;
    Leeway m_leeway;
};

} // namespace

std::span<const PlainProperty> plainProperties() {
    static constexpr auto kProperties =
        std::to_array<PlainProperty>({{"fill", "#000000", true},
                                      {"fill-opacity", "1", true},
                                      {"fill-rule", "nonzero", true},
                                      {"stroke", "none", true},
                                      {"stroke-opacity", "1", true},
                                      {"stroke-width", "1", true},
                                      {"stroke-linecap", "butt", true},
                                      {"stroke-linejoin", "miter", true},
                                      {"stroke-miterlimit", "4", true},
                                      {"stroke-dasharray", "none", true},
                                      {"stroke-dashoffset", "0", true},
                                      {"paint-order", "normal", true},
                                      {"marker-start", "none", true},
                                      {"marker-mid", "none", true},
                                      {"marker-end", "none", true},
                                      {"image-rendering", "auto", true},
                                      {"opacity", "1"},
                                      {"filter", "none"},
                                      {"clip-path", "none"},
                                      {"mask", "none"},
                                      {"display", "inline"},
                                      {"mix-blend-mode", "normal"},
                                      {"isolation", "auto"}});
    return kProperties;
}

bool restyle(const Placed& placed, const Drawn& found, const Affine& space, SourceNode* wrapper,
             Leeway leeway, PatchDraft& draft, MappedReading& reading) {
    Restyler restyler(reading, leeway);
    const std::vector<Tag> there = restyler.comparer.tagsOf(found.members, space);
    const std::vector<Tag> wanted = restyler.comparer.tagsOf(placed.wanted, space);
    const std::vector<Tag> written = plainTags(draft.writer(), anonymous(placed.wanted), space);
    std::vector<SourceNode*> parts;
    if (found.origin)
        std::ranges::transform(found.origin->parts, std::back_inserter(parts),
                               [&](const Element* part) { return &reading.nodeOf(*part); });
    for (std::size_t i = 0; there.size() == wanted.size() && i < wanted.size(); ++i) {
        restyler.wrapper = wrapper;
        restyler.restyle(*placed.node, {there[i], wanted[i], written[i]}, parts);
    }
    return restyler.hasChanged;
}

} // namespace tawami::svg
