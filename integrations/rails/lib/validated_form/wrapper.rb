# frozen_string_literal: true

require "active_support/core_ext/class/subclasses"
require_relative "current"

module ValidatedForm
  # Replaces methods during a check. At any other time a call goes to the original, with its arguments untouched.
  class Wrapper
    # What the replacement is given.
    Call = Struct.new(:receiver, :name, :args, :block, :super_method) do
      def options = args.last.is_a?(Hash) ? args.last : {}

      def original = super_method.call(*args)

      def original_with(*others) = super_method.call(*others)
      ruby2_keywords :original_with
    end

    # The kind of module that holds the wrapping methods.
    class Methods < Module; end

    def initialize(*names, &replacement)
      @names = names
      @replacement = replacement
      @wrapped = ObjectSpace::WeakMap.new
      @followed = ObjectSpace::WeakMap.new
      @lock = Monitor.new
    end

    # Wraps those of the methods that a class or module has. A second call does nothing.
    def install(owner)
      once(@wrapped, owner) do
        methods = Methods.new
        @names.each { |name| define(methods, name, owner) }
        owner.prepend(methods)
      end
    end

    # A subclass may have methods of its own, and may not be loaded yet.
    def install_with_subclasses(parent)
      once(@followed, parent) do
        wrapper = self
        parent.singleton_class.prepend(Module.new do
          define_method(:inherited) { |subclass| super(subclass).tap { wrapper.install(subclass) } }
          private :inherited
        end)
        [parent, *parent.descendants].each { |each| install(each) }
      end
    end

    private

    def once(done, owner)
      @lock.synchronize do
        yield unless done.key?(owner)
        done[owner] = true
      end
    end

    def define(methods, name, owner)
      visibility = %i[public protected private].find { |each| owner.send(:"#{each}_method_defined?", name) } or return
      replacement = @replacement
      methods.define_method(name) do |*args, &block|
        next super(*args, &block) unless Current.check

        super_method = proc { |*given| super(*given, &block) }.ruby2_keywords
        replacement.call(Call.new(self, name, args, block, super_method))
      end
      methods.send(:ruby2_keywords, name)
      methods.send(visibility, name)
    end
  end
end
