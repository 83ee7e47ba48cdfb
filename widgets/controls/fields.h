#pragma once

#include "widgets/controls/number_field.h"
#include "widgets/controls/section.h"
#include "widgets/editor/job.h"

#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>
#include <QToolButton>

class QSlider;

namespace tawami {

/// What every one of `things` has; nothing if they differ, or there are none.
template <class Things, class Property>
auto sharedBy(const Things& things, const Property& property) {
    std::optional<std::decay_t<decltype(property(*things.begin()))>> value;
    for (const auto& thing : things) {
        if (!value)
            value = property(thing);
        else if (*value != property(thing))
            return decltype(value)();
    }
    return value;
}

class ChoiceField : public QComboBox {
public:
    ChoiceField(const QString& name, const QString& tip, const QStringList& choices,
                const std::function<void(int)>& chosen);

    /// A tooltip for each choice.
    void explain(const QStringList& tips);

    template <class Enum>
    void display(Enum value) {
        setCurrentIndex(static_cast<int>(value));
    }
    /// Nothing shows as "Mixed".
    template <class Enum>
    void display(std::optional<Enum> value) {
        setPlaceholderText(tr("Mixed"));
        setCurrentIndex(value ? static_cast<int>(*value) : -1);
    }

protected:
    void wheelEvent(QWheelEvent* event) override;
};

/// A slider with a number beside it. The slider is logarithmic unless its range starts at 0.
class SliderField : public QWidget {
public:
    SliderField(const QString& name, const QString& tip, const NumberField::Range& range,
                const NumberField::Changed& changed);

    void display(std::optional<double> value);
    void followUnitsOf(const Editor& editor) { m_number->followUnitsOf(editor); }
    /// Lets a typed number go beyond the slider's end.
    void allowAnyLarger() { m_number->setMost(NumberField::Range{}.most); }
    void displayNothing() { m_number->clear(); }

private:
    [[nodiscard]] double valueAt(int position) const;

    NumberField::Range m_range;
    QSlider* m_slider;
    NumberField* m_number;
    bool m_hasMoved = false;
};

class SwitchField : public QCheckBox {
public:
    SwitchField(const QString& text, const QString& tip, const std::function<void(bool)>& clicked);
    explicit SwitchField(QAction& toggle);
};

class ButtonField : public QPushButton {
public:
    ButtonField(const QString& text, const QString& tip, const std::function<void()>& clicked);
    /// Labelled as the action is, unless its row says enough for a shorter `label`.
    explicit ButtonField(QAction& action, const QString& label = {});
};

/// A flat button with one of the theme's icons.
class IconButton : public QToolButton {
public:
    IconButton(const QString& icon, const QString& name, const QString& tip,
               const std::function<void()>& clicked);
};

/// Appears, with a Cancel button, while a job takes long enough to notice.
class JobBar : public QWidget {
public:
    explicit JobBar(Job& job, const std::function<void()>& cancelled = {});
};

} // namespace tawami
