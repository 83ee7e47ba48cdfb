#include "core/model/arrowheads.h"
#include "core/model/shape_kind.h"
#include "core/operations/shaping/stroke_width.h"
#include "widgets/controls/paint_field.h"
#include "widgets/controls/sums.h"
#include "widgets/panels/inspector_section.h"

#include <QLineEdit>
#include <QRegularExpression>

namespace tawami {

namespace {

enum class Dashes : unsigned char { Solid, Dashed, Dotted };

std::vector<double> dashPattern(Dashes dashes, const Stroke& stroke) {
    if (dashes == Dashes::Solid)
        return {};
    // A cap adds half the width to each end of a dash.
    const double caps = stroke.cap == LineCap::Butt ? 0 : stroke.width;
    return dashes == Dashes::Dashed ? std::vector{4 * stroke.width - caps, 3 * stroke.width + caps}
                                    : std::vector{stroke.width - caps, stroke.width + caps};
}

Dashes dashesOf(const Stroke& stroke) {
    if (stroke.dashes.empty())
        return Dashes::Solid;
    return stroke.dashes.front() > 1.5 * stroke.width ? Dashes::Dashed : Dashes::Dotted;
}

bool isClosedThroughout(const Path& path) {
    return std::ranges::all_of(path.contours, &Contour::closed);
}

/// The line round the selected shapes.
class StrokeSection : public InspectorSection {
public:
    explicit StrokeSection(const PanelContext& context) : InspectorSection(tr("Stroke"), context) {
        m_paint = new PaintField(tr("Stroke"), tr("The colour of the line"), editor(),
                                 [this](const PaintField::Edit& change, Editor::Step step) {
                                     editStyles(tr("Set Stroke"), step, [&](Style& style) {
                                         style.stroke.paint = change(style.stroke.paint);
                                         style.stroke.pattern = {};
                                     });
                                 });
        m_width = new NumberField(tr("Stroke width"), tr("The width of the line"), {0, 1e6, 0.5},
                                  [this](double width, Editor::Step step) {
                                      editStyles(tr("Set Stroke Width"), step,
                                                 [&](Style& style) { style.stroke.width = width; });
                                  });
        m_width->followUnitsOf(editor());
        m_side =
            makeChoice(tr("Stroke side"), tr("Where the line lies on a closed shape"),
                       {tr("Centred"), tr("Inside"), tr("Outside")}, [](Style& style, int side) {
                           style.stroke.side = static_cast<StrokeSide>(side);
                       });
        m_cap = makeChoice(tr("Line ends"), tr("The shape of the line's ends"),
                           {tr("Flat"), tr("Round"), tr("Square")}, [](Style& style, int cap) {
                               style.stroke.cap = static_cast<LineCap>(cap);
                           });
        m_join = makeChoice(tr("Line corners"), tr("The shape of the line's corners"),
                            {tr("Sharp"), tr("Round"), tr("Bevel")}, [](Style& style, int join) {
                                style.stroke.join = static_cast<LineJoin>(join);
                            });
        m_dashes =
            makeChoice(tr("Dashes"), tr("The pattern of the line"),
                       {tr("Solid"), tr("Dashed"), tr("Dotted")}, [](Style& style, int choice) {
                           style.stroke.dashes =
                               dashPattern(static_cast<Dashes>(choice), style.stroke);
                       });
        const QStringList heads{tr("None"),   tr("Triangle"), tr("Open"), tr("Dot"),
                                tr("Square"), tr("Diamond"),  tr("Bar")};
        m_start = makeChoice(tr("Start arrowhead"), tr("What the line starts with"), heads,
                             [](Style& style, int head) {
                                 setArrowhead(style, WhichEnd::Start, static_cast<Arrowhead>(head));
                             });
        m_end = makeChoice(tr("End arrowhead"), tr("What the line ends in"), heads,
                           [](Style& style, int head) {
                               setArrowhead(style, WhichEnd::End, static_cast<Arrowhead>(head));
                           });
        m_taper = makeChoice(
            tr("Taper"),
            tr("How the width changes along the line. The Drag tool sets it anywhere, by the "
               "stroke's edge"),
            {tr("Even"), tr("Thin end"), tr("Thin start"), tr("Thin ends"), tr("Thin middle")},
            [](Style& style, int taper) {
                style.stroke.profile = profileOf(static_cast<Taper>(taper));
            });
        m_start->setItemText(0, tr("Plain start"));
        m_end->setItemText(0, tr("Plain end"));
        makePatternField();
        addRow(tr("Colour"), {m_paint});
        addRow(tr("Width"), {m_width, m_side, m_taper});
        addRow(tr("Cap, join"), {m_cap, m_join});
        addRow(tr("Dashes"), {m_dashes, m_pattern});
        addRow(tr("Arrows"), {m_start, m_end});
    }

    [[nodiscard]] bool applies() const override {
        return editor().selected().hasCurves && !canvas().showsToolPage();
    }

    void refresh() override {
        std::vector<const Style*> styles;
        bool hasOpenOne = false;
        bool hasClosedOne = false;
        for (const ObjectId id : editor().selected().editable) {
            const Item& item = editor().document().at(id);
            if (traitsOf(item->shape).isCurve)
                styles.push_back(&item->style);
            (isClosedThroughout(item.outline()) ? hasClosedOne : hasOpenOne) = true;
        }
        m_paint->display(sharedBy(styles, [](const Style* style) { return style->stroke.paint; }));
        std::erase_if(styles, [](const Style* style) { return !isPainted(style->stroke.paint); });
        const auto shared = [&](auto property) {
            return sharedBy(
                styles, [&](const Style* style) { return std::invoke(property, style->stroke); });
        };
        const bool hasEvenOne = std::ranges::any_of(
            styles, [](const Style* style) { return style->stroke.profile.empty(); });
        setRowVisible(m_width, !styles.empty());
        setRowVisible(m_cap, hasEvenOne);
        setRowVisible(m_dashes, hasEvenOne);
        setRowVisible(m_start, !styles.empty() && hasOpenOne);
        m_side->setVisible(hasClosedOne && hasEvenOne);
        m_taper->setVisible(!hasClosedOne || !hasEvenOne);
        const auto taper = shared([](const Stroke& stroke) { return taperOf(stroke.profile); });
        m_taper->display(taper.value_or(std::nullopt));
        if (taper && !*taper)
            m_taper->setPlaceholderText(tr("Varying"));
        m_width->display(shared(&Stroke::width));
        m_side->display(shared(&Stroke::side));
        m_cap->display(shared(&Stroke::cap));
        m_join->display(shared(&Stroke::join));
        m_dashes->display(shared(dashesOf));
        showPattern(shared(&Stroke::dashes));
        for (const auto& [field, end] :
             {std::pair{m_start, WhichEnd::Start}, {m_end, WhichEnd::End}}) {
            const auto head = sharedBy(
                styles, [end = end](const Style* style) { return arrowheadOf(*style, end); });
            field->display(head.value_or(std::nullopt));
            if (head && !*head)
                field->setPlaceholderText(tr("Its own"));
        }
    }

private:
    ChoiceField* makeChoice(const QString& name, const QString& tip, const QStringList& choices,
                            void (*set)(Style&, int)) {
        return new ChoiceField(name, tip, choices, [this, name, set](int choice) {
            editStyles(name, Editor::Step::New, [&](Style& style) { set(style, choice); });
        });
    }

    [[nodiscard]] double unit() const {
        return editor().document().units().pixelsIn(editor().document().units().unit).x;
    }

    void makePatternField() {
        m_pattern = new QLineEdit;
        nameWidget(*m_pattern, tr("Dash pattern"),
                   tr("The lengths of the dashes and the gaps in turn, such as 8 4 2 4"));
        m_pattern->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        selectAllOnClick(*m_pattern);
        connect(m_pattern, &QLineEdit::returnPressed, this, [this] { window()->setFocus(); });
        connect(m_pattern, &QLineEdit::editingFinished, this, [this] {
            if (!m_pattern->isModified())
                return;
            std::vector<double> lengths;
            for (const QString& word :
                 m_pattern->text().split(QRegularExpression("[\\s,;]+"), Qt::SkipEmptyParts))
                lengths.push_back(unit() * valueOfSum(word, [](const QString&) {
                                               return std::nullopt;
                                           }).value_or(-1));
            constexpr double kLongest = 1e6;
            if (std::ranges::all_of(lengths,
                                    [](double length) { return length >= 0 && length < kLongest; }))
                editStyles(tr("Dashes"), Editor::Step::New, [&](Style& style) {
                    style.stroke.dashes = std::reduce(lengths.begin(), lengths.end()) > 0
                                              ? lengths
                                              : std::vector<double>();
                });
            else
                emit editor().remarked(tr("A dash pattern is a list of lengths, such as 8 4 2 4."));
            refresh();
        });
    }

    void showPattern(const std::optional<std::vector<double>>& dashes) {
        QStringList words;
        for (const double length : dashes.value_or(std::vector<double>()))
            words.append(QString::number(length / unit(), 'g', 4));
        m_pattern->setText(words.join(' '));
        m_pattern->setPlaceholderText(dashes ? tr("dash gap") : tr("Mixed"));
    }

    PaintField* m_paint = nullptr;
    NumberField* m_width = nullptr;
    ChoiceField* m_side = nullptr;
    ChoiceField* m_taper = nullptr;
    ChoiceField* m_cap = nullptr;
    ChoiceField* m_join = nullptr;
    ChoiceField* m_dashes = nullptr;
    QLineEdit* m_pattern = nullptr;
    ChoiceField* m_start = nullptr;
    ChoiceField* m_end = nullptr;
};

} // namespace

InspectorSection* makeStrokeSection(const PanelContext& context) {
    return new StrokeSection(context);
}

} // namespace tawami
