# The format is described in docs/conformity.md. The wordings are paraphrases, not the official text.
rulebook_format: 1
board: neeq
title: 全国中小企业股份转让系统挂牌公司治理规则

editions:
  - {name: 2020-01, from: 2020-01, sourcing: recalled}
  - {name: 2021-11, from: 2021-11, sourcing: recalled}
  - {name: 2025-04, from: 2025-04, sourcing: recalled}

terms:
  related: party in (natural, legal)

# Article numbers differ by edition, so each clause has a label instead.
related_party:
  - label: 董事会标准
    says: 与关联自然人的交易金额达到50万元，或者与关联法人的交易金额超过300万元且达到最近一期经审计总资产的0.5%的（担保除外），须经董事会审议。
    when: kind != guarantee and (party = natural and amount >= 50万 or party = legal and amount > 300万 and amount >= 0.5% of total_assets)
    then: [board]
  - label: 股东会标准
    says: 与关联人的交易金额达到总资产的5%且超过3000万元，或者达到总资产的30%的（担保除外），须提交股东会审议。
    when: related and kind != guarantee and (amount >= 5% of total_assets and amount > 3000万 or amount >= 30% of total_assets)
    then: [shareholders]
  - label: 关联担保
    says: 为关联人提供担保，须在董事会通过后提交股东会。
    when: related and kind = guarantee
    then: [shareholders]
  - label: 反担保
    says: 为控股股东、实际控制人或其关联人提供担保的，对方须提供反担保。
    when: related and kind = guarantee and controller_side
    then: [counter_guarantee]
  - label: 禁止财务资助
    says: 不得向董事、监事、高级管理人员、控股股东、实际控制人及其控制的企业提供财务资助。
    when: related and kind = financial_assistance and (insider or controller_side)
    then: [prohibited]
  - label: 累计计算
    says: 连续十二个月内，与同一关联人的交易须累计；与不同关联人之间标的类别相关的交易也须累计。已履行相应义务的不再计入。
    aggregation: {months: 12, same_party: true, whole_group: true, subject: same_category, drop_out: once_approved}
  - label: 豁免
    says: 下列情形不必按关联交易审议和披露：现金认购对方面向不特定对象发行的证券；作为承销团成员承销此类证券；按对方股东会决议领取股息、红利或报酬；能形成公允价格的公开招标或拍卖；公司单方面获益；由国家定价；关联人以不高于基准的利率提供资金且公司不提供担保；按对非关联人的同等条件向董事、高级管理人员等提供产品和服务。
    when: related and circumstance in (offering_subscription, underwriting, dividend, open_tender, one_sided_benefit, state_price, cheap_funding, insider_same_terms)
    then: [exempt]
