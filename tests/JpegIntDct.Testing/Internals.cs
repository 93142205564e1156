using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace JpegIntDct.Testing;

/// <summary>Finds what one compiled assembly uses of another's internals. Constants are copied by the compiler, and do not show.</summary>
public static class Internals
{
    /// <summary>The names of the internal types, and of the internal members of public types, in order.</summary>
    public static string[] UsedBy(Assembly user, Assembly of)
    {
        using var file = new PEReader(File.OpenRead(user.Location));
        MetadataReader metadata = file.GetMetadataReader();
        Module module = user.ManifestModule;
        IEnumerable<string> types =
            from handle in metadata.TypeReferences
            let type = module.ResolveType(MetadataTokens.GetToken(handle))
            where type.Assembly == of && !type.IsVisible
            select type.Name;
        IEnumerable<string> members =
            from handle in metadata.MemberReferences
            where metadata.GetMemberReference(handle).Parent.Kind == HandleKind.TypeReference
            let member = module.ResolveMember(MetadataTokens.GetToken(handle))!
            where member.Module.Assembly == of && member.DeclaringType!.IsVisible
            where member is MethodBase { IsAssembly: true } or MethodBase { IsFamilyAndAssembly: true } or FieldInfo { IsAssembly: true }
            select $"{member.DeclaringType!.Name}.{member.Name}";
        return [.. types.Concat(members).Distinct().Order(StringComparer.Ordinal)];
    }
}
