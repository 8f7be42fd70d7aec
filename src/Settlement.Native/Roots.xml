<!-- Handlers and validators are found by name, so the features that the image serves are kept whole. -->
<linker>
  <assembly fullname="Settlement.Application">
    <namespace fullname="Settlement.Application.Comparing" />
    <namespace fullname="Settlement.Application.Explaining" />
    <namespace fullname="Settlement.Application.Input" />
    <namespace fullname="Settlement.Application.Pricing" />
    <namespace fullname="Settlement.Application.Settling" />
  </assembly>
</linker>
