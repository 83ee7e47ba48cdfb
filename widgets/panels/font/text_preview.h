#pragma once

#include "widgets/editor/editor.h"

#include <QWidget>

namespace tawami {

/// Some text in the document's font, which follows every edit as it is made.
class TextPreview : public QWidget {
public:
    explicit TextPreview(const Editor& editor);

    void setText(const QString& text);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Editor& m_editor;
    QString m_text;
};

} // namespace tawami
