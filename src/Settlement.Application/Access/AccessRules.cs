namespace Settlement.Application.Access;

/// <summary>
/// Who may send what. A request that neither this nor a market lists is denied to every user, and one that names a path on the
/// server must never be listed.
/// </summary>
internal static class AccessRules
{
    public static bool Allow(Actor actor, object request) =>
        request switch
        {
            SignIn or ChoosePassword => true,
            ProveSecondFactor or SignInThroughProvider => true,
            ListDeadlines => true,

            _ when actor.Role == Role.Public => false,

            // One's own account.
            SignOut or ChangePassword => true,
            EnrolSecondFactor or RemoveSecondFactor => true,
            ResetSecondFactor reset => actor.Role == Role.Operator && !IsSelf(actor, reset.Name),
            IssueToken token => IsSelf(actor, token.Name),
            ListTokens tokens => IsSelf(actor, tokens.Name) || actor.SeesEverything,
            RevokeTokens tokens => IsSelf(actor, tokens.Name) || actor.Role == Role.Operator,

            // Published figures. A list is cut down by its handler to what the actor sees.
            ReadStatements or ListInvoices or ListDisputes or ReadDispute or ReadRulesInForce => true,
            ReadRegister register => register.Participant is null || actor.Sees(register.Participant),
            FetchAttachment => true,
            PreviewInvoice or ReadJournal => actor.SeesEverything,
            PayInvoice => actor.Role == Role.Operator,
            ReadStatement statement => actor.Sees(statement.Participant),
            ListStatements statements => actor.Sees(statements.Participant),
            PrepareInvoice invoice => actor.Sees(invoice.Participant),
            ReconcileUploads uploads => actor.Sees(uploads.Participant),
            ExplainAmount amount => amount.Run is null ? actor.Sees(amount.Address.Participant) : actor.SeesEverything,

            RaiseDispute dispute => actor.Role == Role.Participant && actor.Sees(dispute.Participant),
            ReplyToDispute reply => actor.Role == Role.Operator || (actor.Role == Role.Participant && !reply.Decides),

            // Drafts, the whole market and the log.
            ListPeriods
            or ListRuns
            or ReviewRun
            or CheckRunIsCurrent
            or ExportPeriod
            or ReplayPeriod
            or VerifyLedger
            or ReadLog
            or ListInputDrafts
            or ReadInputDraft
            or FindInputDraft
            or FetchOriginals
            or ListUsers
            or ReadApprovalPolicy
            or ReadFindingsPolicy => actor.SeesEverything,
            ListDatasets or BrowseData => actor.SeesEverything,
            CompareRules { Source: { Data: null, ReadOptions.Aliases: null } } => actor.SeesEverything,

            ReadStatus or AdjustStalePeriods { IsDryRun: true } => actor.SeesEverything,

            // Changes.
            AdjustStalePeriods => actor.Role == Role.Operator,
            ImportUploads
            or DraftInput { Source.Data: null }
            or AdoptInput
            or DraftPeriods
            or AdjustPeriod
            or ApproveDraft
            or PublishPeriods
            or SetApprovalPolicy
            or AcceptFinding
            or SetFindingsPolicy
            or IssueLink
            or EnableUser
            or DisableUser => actor.Role == Role.Operator,
            AddUser user => actor.Role == Role.Operator && user.Password is null,

            _ => false,
        };

    private static bool IsSelf(Actor actor, string name) => name.Equals(actor.Name, StringComparison.OrdinalIgnoreCase);
}
