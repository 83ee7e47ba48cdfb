#include "core/io/svg/patch/draft.h"

#include "core/io/svg/patch/comparison.h"
#include "core/io/svg/patch/element_patch.h"
#include "core/io/svg/patch/restyling.h"

#include <QRegularExpression>

namespace tawami::svg {

namespace {

int decimalsWithin(double tolerance) {
    constexpr double kMost = 12;
    constexpr double kRounding = 1e-6;
    return static_cast<int>(
        std::clamp(std::ceil(std::log10(0.5 / tolerance) - kRounding), 0.0, kMost));
}

/// Others may depend on it, wherever it stands.
bool isForOthers(const SourceNode& node) {
    static const QStringList names{"defs",   "style",   "linearGradient", "radialGradient",
                                   "filter", "pattern", "clipPath",       "mask",
                                   "marker", "symbol",  "script",         "font"};
    return names.contains(node.localName());
}

void gatherForOthers(SourceNode& node, std::vector<SourceNode*>& found) {
    for (SourceNode& child : node.children) {
        if (isForOthers(child))
            found.push_back(&child);
        else
            gatherForOthers(child, found);
    }
}

} // namespace

PatchDraft::PatchDraft(SourceText& text, int usualDecimals, const Affine& rootSpace,
                       double tolerance)
    : m_text(text), m_usualDecimals(usualDecimals), m_tolerance(tolerance),
      m_writer(nullptr, std::max(decimalsWithin(tolerance),
                                 usualDecimals - static_cast<int>(std::round(std::log10(
                                                     std::max(rootSpace.meanScale(), 1.0)))))) {
    text.root().forEachElement([&](const SourceNode& node) { m_writer.takeId(node["id"]); });
}

int PatchDraft::decimalsIn(const Affine& space, double most) const {
    return std::max(m_usualDecimals,
                    decimalsWithin(std::min(most, m_tolerance) / principalAxes(space).major));
}

Placed PatchDraft::insert(const Member& member, SourceNode& parent, SourceNode* next,
                          const Affine& space) {
    return {.node = &m_text.insert(plainTags(m_writer, {member}, space).at(0), parent, next),
            .wanted = {member},
            .outer = space,
            .isPlain = true};
}

void PatchDraft::remove(SourceNode& node) {
    std::vector<SourceNode*> kept;
    gatherForOthers(node, kept);
    for (SourceNode* definition : kept)
        m_text.move(*definition, *node.parent, &node);
    node.forEachElement([&](const SourceNode& gone) { m_writer.releaseId(gone["id"]); });
    m_text.remove(node);
}

std::vector<Placed> PatchDraft::rewrite(SourceNode& node, const Members& members,
                                        const Affine& space) {
    SourceNode& parent = *node.parent;
    SourceNode* next = SourceText::after(node);
    ++m_rewritten[node.localName().toString()];
    remove(node);
    std::vector<Placed> placed;
    placed.reserve(members.size());
    for (const Member& member : members)
        placed.push_back(insert(member, parent, next, space));
    if (!placed.empty())
        placed[0].node->lead = node.lead;
    return placed;
}

void PatchDraft::complete() {
    for (SourceNode* old : std::exchange(m_definitions, {}))
        m_text.remove(*old);
    QStringList values;
    QSet<QString> prefixes;
    const auto note = [&](const SourceNode& node) {
        prefixes.insert(node.name.section(':', 0, -2));
        for (const SourceNode::Attribute& attribute : node.attributes) {
            if (attribute.value.contains("url(#"))
                values.append(attribute.value);
            if (attribute.name.contains(':'))
                prefixes.insert(attribute.name.section(':', 0, 0));
        }
    };
    SourceNode& root = m_text.root();
    root.forEachElement(note);
    QSet<QString> known;
    for (const QString& value : QStringList(values))
        addDefinitionsFor(value, known);
    for (SourceNode* definition : m_definitions)
        definition->forEachElement(note);
    for (const auto& [prefix, name] : m_writer.namespaces()) {
        if (prefixes.contains(prefix) && !root.find("xmlns:" + prefix))
            root.set("xmlns:" + prefix, name);
    }
}

void PatchDraft::addDefinitionsFor(const QString& value, QSet<QString>& known) {
    static const QRegularExpression reference(R"(url\(#[^)]*\))");
    for (const QRegularExpressionMatch& match : reference.globalMatch(value)) {
        const Tag* found = m_writer.definition(match.captured());
        if (!found || known.contains(match.captured()))
            continue;
        known.insert(match.captured());
        Tag tag = *found;
        addDefinitionsFor(QString::fromUtf8(tag.toBytes()), known);
        // What it draws must not inherit from the root.
        for (const PlainProperty& property : plainProperties()) {
            if (property.isInherited &&
                QStringList{"marker", "mask", "pattern"}.contains(tag.name) &&
                declares(m_text.root(), property.name))
                tag.set(property.name, property.initial);
        }
        SourceNode& node = m_text.insert(tag, definitionsHome(), nullptr);
        m_definitions.insert(m_definitions.begin(), &node);
    }
}

SourceNode& PatchDraft::definitionsHome() {
    SourceNode& root = m_text.root();
    const auto found = std::ranges::find_if(
        root.children, [](const SourceNode& child) { return child.localName() == u"defs"; });
    if (found != root.children.end())
        return *found;
    // Last, so that no rule which counts children is upset.
    return *m_definitions.emplace_back(&m_text.insert({"defs"}, root, nullptr));
}

QStringList PatchDraft::notices() const {
    QStringList kinds;
    for (const auto& [name, count] : m_rewritten)
        kinds.append(QString("%1 <%2>").arg(count).arg(name));
    if (kinds.isEmpty())
        return {};
    return {kinds.join(", ") + " had to be written as plain shapes, to show the change"};
}

} // namespace tawami::svg
