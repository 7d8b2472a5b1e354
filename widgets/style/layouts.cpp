#include "widgets/style/layouts.h"

#include <QScrollArea>

namespace riffle {
namespace {

class WeightedSplitter final : public QSplitter {
public:
    WeightedSplitter(Qt::Orientation orientation, WeightedParts parts) : QSplitter(orientation) {
        setChildrenCollapsible(false);
        for (const auto& [widget, weight] : parts) {
            addWidget(widget);
            m_shares << 100 * weight;
        }
        reset();
    }
    void reset() { setSizes(m_shares); }

private:
    QList<int> m_shares;
};

} // namespace

QWidget* scrolling(QWidget* content) {
    auto* area = new QScrollArea;
    area->setWidget(content);
    area->setWidgetResizable(true);
    area->setFrameShape(QFrame::NoFrame);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setFocusPolicy(Qt::NoFocus);
    area->viewport()->setAutoFillBackground(false);
    content->setAutoFillBackground(false);
    return area;
}

QSplitter* split(const QString& name, Qt::Orientation orientation, WeightedParts parts) {
    auto* splitter = new WeightedSplitter(orientation, parts);
    splitter->setObjectName(name);
    return splitter;
}

void resetSplitters(QWidget& root) {
    for (QSplitter* splitter : root.findChildren<QSplitter*>())
        if (auto* weighted = dynamic_cast<WeightedSplitter*>(splitter)) weighted->reset();
}

} // namespace riffle
