#include "core/io/svg/tree_reader.h"

#include "core/base/overloaded.h"
#include "core/geometry/bounds.h"
#include "core/geometry/primitives.h"
#include "core/io/detail/limits.h"
#include "core/io/keywords.h"
#include "core/io/painting.h"
#include "core/io/svg/guides.h"
#include "core/io/svg/markup.h"
#include "core/io/svg/shapes.h"
#include "core/io/svg/transforms.h"
#include "core/io/text/typesetter.h"

#include <QLocale>
#include <QRegularExpression>

#include <ranges>

namespace tawami::svg {

namespace {

/// The root's width and height; nothing if the file leaves them open.
std::optional<Vec2> sizeOf(const Element& root, const Context& context) {
    const auto side = [&](const QString& name) {
        const QString text = root.attributes.value(name, context[name]);
        return text.contains('%') ? 0 : context.length(text, Extent::Width).value_or(0);
    };
    Vec2 size{side("width"), side("height")};
    if (const auto viewBox = parseViewBox(root["viewBox"])) {
        const Vec2 natural = viewBox->size();
        if (size.x <= 0 || size.y <= 0)
            size = (size.x > 0   ? size.x / natural.x
                    : size.y > 0 ? size.y / natural.y
                                 : 1) *
                   natural;
    }
    return size.x > 0 && size.y > 0 && io_detail::isReasonable(size.x + size.y)
               ? std::optional(size)
               : std::nullopt;
}

Unit unitOf(const Element& root) {
    const QString size = root.attributes.value("width", root["height"]).trimmed().toLower();
    if (size.endsWith("pc") || size.endsWith('q'))
        return size.endsWith('q') ? Unit::Millimetre : Unit::Point;
    return fromKeyword<Unit>(size.right(2)).value_or(Unit::Pixel);
}

bool isContainer(const Element& element, const Element* use) {
    static const QStringList names{"g", "a", "svg", "use", "switch"};
    return names.contains(element.name) || (element.name == "symbol" && use);
}

/// It is something to see in some program, if not in ours.
bool isDrawn(const Element& element, const Element* use) {
    static const QStringList names{"text",  "image",  "foreignObject", "flowRoot",
                                   "video", "canvas", "iframe"};
    return isShape(element) || isContainer(element, use) || names.contains(element.name);
}

void forEachVisibleItem(const Members& members, const std::function<void(const Item&)>& visit) {
    for (const Member& member : members) {
        match(
            member,
            [&](const Item& item) {
                if (!item->hidden)
                    visit(item);
            },
            [&](const Branch& branch) {
                if (!branch.group->hidden)
                    forEachVisibleItem(branch.members, visit);
            });
    }
}

void setId(Member& member, ObjectId id) {
    match(
        member, [&](Item& item) { item = item.withId(id); },
        [&](Branch& branch) { branch.id = id; });
}

Rect boxInUserSpace(const Members& members, const Affine& toDocument) {
    const Affine toUser = toDocument.inverse().value_or(Affine{});
    Rect box;
    forEachVisibleItem(members, [&](const Item& item) {
        box.include(bounds(transformed(item.outline(), toUser)));
    });
    return box.isEmpty() ? Rect{{}, {}} : box;
}

bool speaksOneOf(const QString& languages) {
    QStringList own = QLocale::system().uiLanguages();
    own.replaceInStrings(QRegularExpression("^(C|POSIX)$"), "en");
    return std::ranges::any_of(languages.split(','), [&](const QString& language) {
        return std::ranges::any_of(own, [&](const QString& spoken) {
            return spoken.section('-', 0, 0).compare(language.trimmed().section('-', 0, 0),
                                                     Qt::CaseInsensitive) == 0;
        });
    });
}

} // namespace

void Budget::addWeight(qint64 more) {
    io_detail::kPaintedParts.check(weight += more);
}

Shared<Clip> windowFor(const Members& members, const Rect& port, const Affine& toDocument) {
    Clip window{{{transformed(Path{{rectangle(port)}}, toDocument)}}};
    // What just fills its viewport is not cut by it.
    const double rounding = 1e-4 * toDocument.meanScale() * length(port.size());
    bool isInside = true;
    forEachVisibleItem(members, [&](const Item& item) {
        const Stroke& stroke = item->style.stroke;
        const bool isPlain = !item->effects.filter && item->style.markers == Markers{};
        const Rect box =
            isPlain ? bounds(item.outline()).inflated(stroke.isVisible() ? stroke.width / 2 : 0)
                    : item.paintedBounds();
        isInside = isInside &&
                   revealsAll(window, box.inflated(-rounding).united({box.centre(), box.centre()}));
    });
    return isInside ? Shared<Clip>() : Shared(std::move(window));
}

bool passOpacityOn(Group& group, Members& members) {
    const Item* only = members.size() == 1 ? std::get_if<Item>(members.data()) : nullptr;
    if (!only || group.opacity == 1 || group.effects != Effects{} ||
        only->object().effects.blend != BlendMode::Normal)
        return false;
    Object object = only->object();
    object.style.opacity *= std::exchange(group.opacity, 1);
    members[0] = Item(only->id(), std::move(object));
    return true;
}

bool overflows(const Context& context) {
    return context.keyword("overflow") == "visible" || context.keyword("overflow") == "auto";
}

Document TreeReader::read() {
    const Element& root = m_source.root();
    Document document;
    try {
        const Context styled = m_source.styled(root, {});
        const auto size = sizeOf(root, styled);
        Context context;
        context.viewport = size.value_or(context.viewport);
        Members members;
        visit(root, context, members);
        numberInOrder(members, std::exchange(m_originsById, {}));
        document.setTree(std::move(members));
        document.setPage(size ? Rect{{}, *size} : pageAround(contentBounds(document)));
        document.setMarkup(readRootMarkup(m_source, styled));
        std::vector<GuideLine> guides;
        std::ranges::copy(guidesIn(m_source, document.page()) | std::views::keys,
                          std::back_inserter(guides));
        document.setGuides(std::move(guides));
    } catch (const FormatError& error) {
        throw FormatError(QString("line %1: %2").arg(m_line).arg(error.what()));
    }
    document.setUnits({unitOf(root)});
    return document;
}

void TreeReader::visit(const Element& element, const Context& outer, Members& siblings,
                       const Element* use) {
    if (!isDrawn(element, use) || !meetsConditions(element))
        return;
    if (outer.isClipping && !isShape(element) && element.name != "text" &&
        (element.name != "use" || use))
        return;
    if (std::ranges::count(m_open, &element) > 0) {
        m_source.notice("a part that contains itself was left out");
        return;
    }
    m_line = element.line;
    io_detail::kXmlElements.check(++m_budget.elements);
    m_budget.addWeight(1);

    Context context = m_source.styled(element, outer);
    const Affine guess = context.transformIn({{}, outer.viewport});
    context.toDocument = outer.toDocument * guess;
    if (!context.toDocument.inverse() || !hasUsableGeometry(element, context, m_source))
        return;
    Content content = readContent(element, context, use);

    // A transform about the element's own box is known only now that the box is.
    if (const QString kind = context.keyword("transform-box");
        kind == "fill-box" || kind == "content-box") {
        const Affine right =
            context.transformIn(boxInUserSpace(content.members, outer.toDocument * guess));
        const Affine correction =
            Affine::translation(outer.toDocument.mapVector(right.origin - guess.origin));
        context.toDocument = correction * context.toDocument;
        content.window = transformed(Effects{.clip = content.window}, correction).clip;
        for (Member& member : content.members)
            member = transformed(std::move(member), correction);
    }
    Origin origin{&element, outer.toDocument, context.toDocument, false, std::move(content.parts)};
    const std::size_t first = siblings.size();
    addElement(element, context, std::move(content), siblings);
    if (!outer.isCopy)
        recordOrigin(std::move(origin), std::span(siblings).subspan(first));
}

void TreeReader::recordOrigin(Origin origin, std::span<Member> members) {
    if (!origin.element->parent)
        m_rootSpace = origin.own;
    if (members.empty() || idOf(members[0]) != 0)
        return;
    const auto* branch = std::get_if<Branch>(members.data());
    origin.isOpen = branch && origin.element->name != "use" &&
                    isContainer(*origin.element, nullptr) &&
                    std::ranges::count(branch->members, 0, idOf) == 0;
    m_origins.push_back(std::move(origin));
    for (Member& member : members) {
        m_originsById.push_back(&m_origins.back());
        setId(member, m_originsById.size());
    }
}

void TreeReader::numberInOrder(Members& members, const std::vector<const Origin*>& byOldId) {
    for (Member& member : members) {
        m_originsById.push_back(idOf(member) == 0 ? nullptr : byOldId[idOf(member) - 1]);
        setId(member, m_originsById.size());
        if (auto* branch = std::get_if<Branch>(&member))
            numberInOrder(branch->members, byOldId);
    }
}

Members TreeReader::readChildren(const Element& element, const Context& context) {
    Members members;
    for (const auto& child : element.children)
        visit(*child, context, members);
    return members;
}

Document TreeReader::drawingOf(const Element& element, const Context& context,
                               const std::optional<Rect>& port, const Affine& portToDocument) {
    Members members = readChildren(element, context);
    if (const Shared<Clip> window =
            port ? windowFor(members, *port, portToDocument) : Shared<Clip>())
        members = {Branch{0, Shared(Group{.effects = {.clip = window}}), std::move(members)}};
    Document drawing;
    drawing.setTree(std::move(members));
    return drawing;
}

TreeReader::Content TreeReader::readContent(const Element& element, Context& context,
                                            const Element* use) {
    const QString& name = element.name;
    if (isShape(element))
        return {readShape(element, context)};
    if (name == "text")
        return readText(element, context);
    if (name == "image")
        return readImage(element, context);
    if (!isContainer(element, use)) {
        m_source.notice("flowed text and HTML were left out");
        return {};
    }

    const auto open = opening(element);
    if (name == "svg" || name == "symbol")
        return readViewport(element, context, use);
    if (name == "use")
        return {readInstance(element, context)};
    if (name == "a" && !Source::linkOf(element).isEmpty())
        m_source.notice("links were left out");
    return {name == "switch" ? readFirstChoice(element, context) : readChildren(element, context)};
}

TreeReader::Content TreeReader::readViewport(const Element& element, Context& context,
                                             const Element* use) {
    const auto side = [&](const QString& name, Extent extent) {
        const auto given = use ? context.length((*use)[name], extent) : std::nullopt;
        return given.value_or(
            context.length(element, name, extent)
                .value_or(extent == Extent::Width ? context.viewport.x : context.viewport.y));
    };
    Rect port{{}, context.viewport};
    if (element.parent) {
        port.min = context.point(element, "x", "y");
        port.max = port.min + Vec2{side("width", Extent::Width), side("height", Extent::Height)};
    }
    if (port.width() <= 0 || port.height() <= 0)
        return {};

    const Affine portToDocument = context.toDocument;
    const auto viewBox = parseViewBox(element["viewBox"]);
    context.toDocument =
        context.toDocument * (viewBox ? fitViewBox(*viewBox, port, element["preserveAspectRatio"])
                                      : Affine::translation(port.min));
    context.viewport = viewBox.value_or(port).size();
    Content content{readChildren(element, context)};
    if (element.parent && !overflows(context))
        content.window = windowFor(content.members, port, portToDocument);
    return content;
}

Members TreeReader::readInstance(const Element& use, Context& context) {
    const Element* target = m_source.find(Source::linkOf(use));
    if (!target) {
        m_source.notice("parts that are not in the file were left out");
        return {};
    }
    m_source.noteCopy(*target);
    context.toDocument = context.toDocument * Affine::translation(context.point(use, "x", "y"));
    Members members;
    Context inside = context;
    inside.isCopy = true;
    inside.takeContextPaintsFrom(context);
    visit(*target, inside, members, &use);
    return members;
}

Members TreeReader::readFirstChoice(const Element& element, const Context& context) {
    const Element* html = nullptr;
    Members members;
    for (const auto& child : element.children) {
        if (!isDrawn(*child, nullptr) || !meetsConditions(*child))
            continue;
        // What follows HTML is meant for programs such as ours.
        if (child->name == "foreignObject") {
            html = child.get();
            continue;
        }
        visit(*child, context, members);
        return members;
    }
    if (html)
        visit(*html, context, members);
    return members;
}

Members TreeReader::readShape(const Element& element, const Context& context) {
    Path outline = readOutline(element, context, m_source);
    if (outline.contours.empty())
        return {};
    Style style = readStyle([&] { return bounds(outline); }, context);
    if (element.name == "line") {
        style.fill = {};
        style.fillPattern = {};
    }
    const double scale = style.stroke.dashes.empty() ? 1 : pathLengthScale(element, outline);
    style.stroke.dashOffset *= scale;
    for (double& dash : style.stroke.dashes)
        dash *= scale;
    if (element.name != "rect" && element.name != "circle" && element.name != "ellipse")
        addMarkers(outline, context, style);

    Members members;
    m_source.noticeIgnored(context);
    const std::optional<LiveShape> live = readLiveShape(element, context);
    addObject({.shape = std::move(outline),
               .style = std::move(style),
               .live = live ? Shared(*live) : Shared<LiveShape>()},
              context, members);
    return members;
}

TreeReader::Content TreeReader::readText(const Element& element, const Context& context) {
    if (!hasFonts()) {
        m_source.notice("text was left out, since there is no QGuiApplication to find fonts");
        return {};
    }
    std::vector<text::Run> runs = text::typeset(element, context, m_source);
    Rect box;
    for (const text::Run& run : runs)
        box.include(bounds(run.outline));
    Content content;
    for (text::Run& run : runs) {
        m_source.notice("text became outlines, in the fonts that are installed here");
        m_source.noticeIgnored(run.context, true);
        Style style = readStyle([&] { return box; }, run.context);
        style.fillRule = FillRule::NonZero;
        style.opacity = run.opacity;
        addObject({std::move(run.outline), std::move(style), run.text.toStdString()}, run.context,
                  content.members);
        content.parts.resize(content.members.size(), run.element);
    }
    return content;
}

void TreeReader::addObject(Object object, const Context& context, Members& members) {
    const Stroke own = object.style.stroke;
    const Style style = stretched(std::exchange(object.style, {}), context.toDocument);
    object = transformed(std::move(object), context.toDocument);
    object.style = style;
    if (context.keyword("vector-effect") == "non-scaling-stroke") {
        Stroke& stroke = object.style.stroke;
        std::tie(stroke.width, stroke.dashes, stroke.dashOffset, stroke.stretch) =
            std::tie(own.width, own.dashes, own.dashOffset, own.stretch);
    }
    object.hidden =
        context.keyword("visibility") == "hidden" || context.keyword("visibility") == "collapse";

    Item item(0, std::move(object));
    io_detail::kSvgSegments.check(m_budget.segments += static_cast<qint64>(item.segmentCount()));
    if (const Rect& box = item.paintedBounds();
        io_detail::isReasonable(length(box.min) + length(box.max) +
                                std::abs(style.stroke.dashOffset)) &&
        std::ranges::all_of(style.stroke.dashes, io_detail::isReasonable))
        members.emplace_back(std::move(item));
    else
        m_source.notice(kUnusableNumberNotice);
}

void TreeReader::addElement(const Element& element, const Context& context, Content content,
                            Members& siblings) {
    Members& members = content.members;
    Group group{.isLayer = m_source.inkscape(element, "groupmode") == "layer" && !context.isCopy,
                .hidden = context.keyword("display") == "none" && element.name != "symbol",
                .locked = element.parent && !m_source.sodipodi(element, "insensitive").isEmpty(),
                .opacity = context.opacity("opacity"),
                .effects = readEffects(
                    context, [&] { return boxInUserSpace(members, context.toDocument); })};
    if (element.parent) {
        group.name = readName(element, m_source);
        group.markup = readMarkup(element, context);
    }
    if (content.window && (group.effects.filter || group.effects.clip))
        members = {
            Branch{0, Shared(Group{.effects = {.clip = content.window}}), std::move(members)}};
    else if (content.window)
        group.effects.clip = content.window;

    const bool isGroup = element.name == "g" || element.name == "a";
    const Item* only = members.size() == 1 ? std::get_if<Item>(&members[0]) : nullptr;
    if (only && !isContainer(element, &element) && only->object().effects == Effects{}) {
        Object object = only->object();
        object.name = group.name.empty() ? object.name : group.name;
        object.hidden = object.hidden || group.hidden;
        object.locked = group.locked;
        object.style.opacity *= group.opacity;
        object.effects = group.effects;
        object.markup = group.markup;
        siblings.emplace_back(Item(0, std::move(object)));
        return;
    }
    if (group == Group{.opacity = group.opacity})
        passOpacityOn(group, members);
    if (group == Group{} && (!isGroup || members.empty()) && element.name != "text")
        std::ranges::move(members, std::back_inserter(siblings));
    else if (!members.empty() || (isGroup && (group.markup || group.isLayer)))
        siblings.emplace_back(Branch{0, Shared(std::move(group)), std::move(members)});
}

bool TreeReader::meetsConditions(const Element& element) {
    if (element.attributes.contains("systemLanguage") && !speaksOneOf(element["systemLanguage"])) {
        m_source.notice("parts that are meant for other languages were left out");
        return false;
    }
    return !element.attributes.contains("requiredExtensions") ||
           element["requiredExtensions"].contains("xhtml");
}

const Element* TreeReader::definitionFor(const QString& reference, const QStringList& kinds) {
    if (!css::asUrl(reference))
        return nullptr;
    const Element* definition = m_source.find(reference);
    if (!definition)
        m_source.notice("parts that are not in the file were left out");
    else if (!kinds.contains(definition->name))
        m_source.notice(
            QString("a <%1> cannot be used where it is, and was left out").arg(definition->name));
    else if (std::ranges::count(m_open, definition) > 0)
        m_source.notice("a part that contains itself was left out");
    else
        return definition;
    return nullptr;
}

QScopeGuard<std::function<void()>> TreeReader::opening(const Element& element) {
    io_detail::kXmlDepth.check(++m_budget.depth);
    m_open.push_back(&element);
    return QScopeGuard<std::function<void()>>([this] {
        m_open.pop_back();
        --m_budget.depth;
    });
}

} // namespace tawami::svg
